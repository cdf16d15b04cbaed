/** Words and numbers for people, and the errors that they are shown. */
@NullMarked
package org.pumpctl.model.text;

import org.jspecify.annotations.NullMarked;

/** For pumps with a balance disc. */
@NullMarked
package org.pumpctl.core.protection.disc;

import org.jspecify.annotations.NullMarked;

/** Tells a person of each alarm, by an HTTP POST. */
@NullMarked
package org.pumpctl.link.notify;

import org.jspecify.annotations.NullMarked;

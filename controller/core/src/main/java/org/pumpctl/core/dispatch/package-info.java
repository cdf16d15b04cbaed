/**
 * The pumps and their one owner. All that starts or stops a motor is private to this package, so
 * the rest of the program can only look at the pumps and make a request.
 */
@NullMarked
package org.pumpctl.core.dispatch;

import org.jspecify.annotations.NullMarked;

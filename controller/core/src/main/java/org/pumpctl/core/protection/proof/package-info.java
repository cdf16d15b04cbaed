/** The runs that protection asks for: proof tests, exercise and soft fill. */
@NullMarked
package org.pumpctl.core.protection.proof;

import org.jspecify.annotations.NullMarked;

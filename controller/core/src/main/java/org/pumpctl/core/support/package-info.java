/** What lets a part of the scan fail alone, and be copied or recorded. */
@NullMarked
package org.pumpctl.core.support;

import org.jspecify.annotations.NullMarked;

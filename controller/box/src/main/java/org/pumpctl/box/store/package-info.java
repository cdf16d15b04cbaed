/** What the box keeps on disk so that a restart or a power cut loses nothing that matters. */
@NullMarked
package org.pumpctl.box.store;

import org.jspecify.annotations.NullMarked;

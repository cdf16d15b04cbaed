/** The SQLite file that holds a history: opening it, and mending it. */
@NullMarked
package org.pumpctl.box.database;

import org.jspecify.annotations.NullMarked;

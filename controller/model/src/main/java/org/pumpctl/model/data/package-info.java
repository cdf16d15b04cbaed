/** Reads CSV as people and spreadsheets write it: tables, headings, numbers and time stamps. */
@NullMarked
package org.pumpctl.model.data;

import org.jspecify.annotations.NullMarked;

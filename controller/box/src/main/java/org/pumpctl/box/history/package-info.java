/** What has happened: events, each day's totals, and the recent trend. */
@NullMarked
package org.pumpctl.box.history;

import org.jspecify.annotations.NullMarked;

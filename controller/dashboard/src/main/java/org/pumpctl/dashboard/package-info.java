/**
 * Serves a page that shows stations. A feed fills the {@link org.pumpctl.dashboard.Fleet}, and the
 * {@link org.pumpctl.dashboard.WebServer} reads it. The page's own files are among the resources.
 */
@NullMarked
package org.pumpctl.dashboard;

import org.jspecify.annotations.NullMarked;

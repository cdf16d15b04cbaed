/** Watches the panel's own contacts, the pause of a profile, and the user's own alarms. */
@NullMarked
package org.pumpctl.core.protection.panel;

import org.jspecify.annotations.NullMarked;

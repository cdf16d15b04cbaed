/**
 * The station file as a whole: reading it, changing it while it runs, and copying it without its
 * secrets.
 */
@NullMarked
package org.pumpctl.model.config;

import org.jspecify.annotations.NullMarked;

/**
 * The one declaration of each key of the station file. Reading, {@code pumpctl keys}, the tables of
 * docs/keys.md and the hiding of secrets all go by it.
 */
@NullMarked
package org.pumpctl.model.key;

import org.jspecify.annotations.NullMarked;

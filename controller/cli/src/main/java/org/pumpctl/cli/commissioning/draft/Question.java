package org.pumpctl.cli.commissioning.draft;

import org.jspecify.annotations.Nullable;

/**
 * One of the few questions from which a first station file follows.
 *
 * @param name also its flag
 * @param text may have several lines, of which the last is the prompt
 * @param usual the answer if none is given; null where there must be one
 */
public record Question(String name, String text, @Nullable String usual) {}

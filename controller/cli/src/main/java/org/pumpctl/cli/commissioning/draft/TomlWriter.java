package org.pumpctl.cli.commissioning.draft;

import org.pumpctl.model.toml.TomlText;

/**
 * Lays out a station file with a comment beside its keys, spaced as in the shipped examples, which
 * tomlj's writer does not do.
 */
final class TomlWriter {
  private final StringBuilder out = new StringBuilder();
  private String pendingTable = "";

  /** It is written only if it gets a key. */
  void table(String name) {
    pendingTable = "\n[" + name + "]\n";
  }

  /** A question that was not asked has an empty answer, which leaves its key out. */
  void key(String name, Object value, String comment) {
    if (!value.equals("")) {
      literal(name, TomlText.literal(value), comment);
    }
  }

  void literal(String name, String toml, String comment) {
    line(name + " = " + toml + (comment.isEmpty() ? "" : "   # " + comment));
  }

  void line(String text) {
    out.append(pendingTable).append(text).append('\n');
    pendingTable = "";
  }

  @Override
  public String toString() {
    return out.toString();
  }
}

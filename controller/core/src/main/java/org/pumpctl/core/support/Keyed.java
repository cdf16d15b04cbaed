package org.pumpctl.core.support;

/** One of a list whose length depends on the settings, and so is not known by its place in it. */
public interface Keyed {
  String key();
}

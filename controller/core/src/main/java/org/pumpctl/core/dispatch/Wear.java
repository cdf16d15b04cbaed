package org.pumpctl.core.dispatch;

/** What condition monitoring has found. */
public enum Wear {
  SOUND,
  /** Other pumps go first. */
  WORN,
  /** It seems worn, and goes first for one run so as to be measured again. */
  ON_RETRIAL
}

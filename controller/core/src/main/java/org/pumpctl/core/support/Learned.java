package org.pumpctl.core.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks variables of the control step that hold only under certain settings. When those change on a
 * running station, these begin afresh, while all others carry on.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD})
public @interface Learned {
  enum Of {
    /**
     * The controlled sensor, its calibration, and the storage that turns its readings into water.
     */
    READINGS,
    /** The pumps' curves and the pipeline. */
    PUMPS
  }

  Of[] value();
}

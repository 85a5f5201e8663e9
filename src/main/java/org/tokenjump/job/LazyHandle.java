package org.tokenjump.job;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Loads an instance when it is first asked for, and only then. */
public final class LazyHandle implements Supplier<InstanceHandle> {
  private final Supplier<InstanceHandle> loader;
  private @Nullable InstanceHandle handle;

  public LazyHandle(Supplier<InstanceHandle> loader) {
    this.loader = loader;
  }

  @Override
  public InstanceHandle get() {
    handle = handle == null ? loader.get() : handle;
    return handle;
  }
}

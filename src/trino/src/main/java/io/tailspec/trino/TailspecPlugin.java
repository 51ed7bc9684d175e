package io.tailspec.trino;

import io.tailspec.sql.catalogue.HeapGuard;
import io.trino.spi.Plugin;
import java.util.Set;

/** Gives Trino every function of the catalogue, under a global name. */
public final class TailspecPlugin implements Plugin {
  /** For Trino's service loader. */
  public TailspecPlugin() {
    HeapGuard.turnOff();
  }

  @Override
  public Set<Class<?>> getFunctions() {
    return FunctionClasses.ALL;
  }
}

package org.tokenjump.spark.runtime;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.tokenjump.storage.CannotRun;

/**
 * Opens the packages of the JDK that Spark reaches into. Its launcher does that with flags, but a
 * standalone worker starts the driver of {@code --deploy-mode cluster} without them, and a running
 * JVM can only make up for that through {@code Unsafe}.
 */
final class ModuleAccess {
  private static final Pattern OPENS =
      Pattern.compile("--add-opens=([\\w.]+)/([\\w.]+)=ALL-UNNAMED");
  private static final Pattern PROPERTY = Pattern.compile("-D([^= ]+)=(\\S*)");

  private ModuleAccess() {}

  static void ensure() {
    if (Stream.of("java.nio", "sun.nio.ch", "java.lang.invoke")
        .allMatch(name -> Object.class.getModule().isOpen(name, ModuleAccess.class.getModule()))) {
      return;
    }
    String flags = JavaModuleOptions.defaultModuleOptions();
    PROPERTY
        .matcher(flags)
        .results()
        .forEach(flag -> System.getProperties().putIfAbsent(flag.group(1), flag.group(2)));
    try {
      MethodHandle open =
          trustedLookup()
              .findVirtual(
                  Module.class,
                  "implAddOpensToAllUnnamed",
                  MethodType.methodType(void.class, String.class));
      for (MatchResult flag : OPENS.matcher(flags).results().toList()) {
        Optional<Module> module =
            ModuleLayer.boot()
                .findModule(flag.group(1))
                .filter(own -> own.getPackages().contains(flag.group(2)));
        if (module.isPresent()) {
          open.invoke(module.get(), flag.group(2));
        }
      }
    } catch (Throwable refused) {
      throw new CannotRun(
          "this JVM was started without the options that Spark needs, and cannot add them ("
              + refused
              + "); set spark.driver.extraJavaOptions to: "
              + flags);
    }
  }

  private static MethodHandles.Lookup trustedLookup() throws ReflectiveOperationException {
    Class<?> type = Class.forName("sun.misc.Unsafe");
    Field instance = type.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    Object unsafe = instance.get(null);
    // The lookup is made when its class is first used.
    Field lookup = MethodHandles.lookup().getClass().getDeclaredField("IMPL_LOOKUP");
    return (MethodHandles.Lookup)
        type.getMethod("getObject", Object.class, long.class)
            .invoke(
                unsafe,
                type.getMethod("staticFieldBase", Field.class).invoke(unsafe, lookup),
                type.getMethod("staticFieldOffset", Field.class).invoke(unsafe, lookup));
  }
}

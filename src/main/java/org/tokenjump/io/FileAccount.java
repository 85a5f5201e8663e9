package org.tokenjump.io;

import java.util.List;
import java.util.Map;

/**
 * How one file was understood, as {@code inspect} tells it.
 *
 * @param used the column or attribute that serves for each role, such as from, gap or allowed
 * @param passedOver the columns or attributes that are not read
 */
public record FileAccount(
    String file, String format, Map<String, String> used, List<String> passedOver) {
  public static final FileAccount NONE = new FileAccount("", "", Map.of(), List.of());
}

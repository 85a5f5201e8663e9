package org.tokenjump.job;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A process that we have started, with all that it starts in turn. Closing ends them all.
 *
 * <p>A process that leaves its parent is no longer a descendant for Java. So on Linux each is known
 * by a mark in the environment that it inherits, and /proc tells its memory and its time. Elsewhere
 * only descendants are found, and nothing is measured.
 */
public final class ProcessTree implements AutoCloseable {
  private static final String MARK = "TOKENJUMP_TREE";
  private static final File PROC = new File("/proc");
  private static final boolean HAS_PROC = new File(PROC, "self/stat").exists();
  private static final Pattern RESIDENT =
      Pattern.compile("(?s)VmHWM:\\s*(\\d+).*?VmRSS:\\s*(\\d+)");

  /**
   * These count from the field after the name in /proc/PID/stat. Four times follow each other
   * there, in hundredths of a second.
   */
  private static final int PARENT_FIELD = 1;

  private static final int FIRST_TIME_FIELD = 11;
  private static final int MILLIS_PER_TICK = 10;

  private final String mark = UUID.randomUUID().toString();
  private final Process root;
  private final Thread atShutdown = new Thread(this::endAll, "tokenjump-end-command");
  private final Map<Long, ProcessHandle> members = new HashMap<>();
  private final Set<Long> strangers = new HashSet<>();
  private long peakBytes;
  private long processorMillis;

  public ProcessTree(ProcessBuilder builder) throws IOException {
    builder.environment().put(MARK, mark);
    strangers.addAll(running());
    root = builder.start();
    members.put(root.pid(), root.toHandle());
    root.getOutputStream().close();
    Runtime.getRuntime().addShutdownHook(atShutdown);
  }

  public Process root() {
    return root;
  }

  /** Looks for new processes, and measures all. */
  public synchronized void sample() {
    discover();
    long resident = 0;
    long ticks = 0;
    for (long pid : HAS_PROC ? members.keySet() : Set.<Long>of()) {
      Matcher memory = RESIDENT.matcher(read(pid, "status"));
      if (memory.find()) {
        peakBytes = Math.max(peakBytes, Long.parseLong(memory.group(1)) << 10);
        resident += Long.parseLong(memory.group(2)) << 10;
      }
      // Two of the times are those of the children that have ended.
      ticks +=
          statOf(pid).stream().skip(FIRST_TIME_FIELD).limit(4).mapToLong(Long::parseLong).sum();
    }
    peakBytes = Math.max(peakBytes, resident);
    processorMillis = Math.max(processorMillis, MILLIS_PER_TICK * ticks);
  }

  /**
   * Returns the most memory that all have held at once, as far as the samples show. It is 0 if they
   * show none.
   */
  public synchronized long peakBytes() {
    return peakBytes;
  }

  public synchronized @Nullable Long processorMillis() {
    return HAS_PROC ? processorMillis : null;
  }

  /** Returns whether it has found any. */
  private boolean discover() {
    members.values().removeIf(member -> !member.isAlive());
    int known = members.size();
    if (HAS_PROC) {
      Set<Long> running = running();
      strangers.retainAll(running);
      for (long pid : running) {
        if (!strangers.contains(pid) && !members.containsKey(pid)) {
          classify(pid);
        }
      }
    } else {
      List.copyOf(members.values()).stream()
          .flatMap(ProcessHandle::descendants)
          .forEach(own -> members.put(own.pid(), own));
    }
    return members.size() > known;
  }

  /**
   * A process shows no environment while it changes its program, so then it is asked again later.
   */
  private void classify(long pid) {
    Optional<ProcessHandle> handle = ProcessHandle.of(pid);
    String environment = read(pid, "environ");
    if (environment.contains(MARK + "=" + mark)
        || statOf(pid).stream()
            .skip(PARENT_FIELD)
            .limit(1)
            .map(Long::valueOf)
            .anyMatch(members::containsKey)) {
      handle.ifPresent(own -> members.put(pid, own));
    } else if (!environment.isEmpty()) {
      strangers.add(pid);
    }
  }

  private static Set<Long> running() {
    return Stream.ofNullable(PROC.list())
        .flatMap(Arrays::stream)
        .filter(name -> Character.isDigit(name.charAt(0)))
        .map(Long::valueOf)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static List<String> statOf(long pid) {
    String stat = read(pid, "stat");
    return stat.isEmpty()
        ? List.of()
        : List.of(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1));
  }

  private static String read(long pid, String file) {
    try (InputStream in = new FileInputStream(new File(PROC, pid + "/" + file))) {
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
    } catch (IOException endedOrNotOurs) {
      return "";
    }
  }

  /** A process may start another just before it ends, so this goes on until it finds no more. */
  private synchronized void endAll() {
    discover();
    do {
      members.values().forEach(ProcessHandle::destroyForcibly);
    } while (discover());
  }

  @Override
  public void close() {
    endAll();
    root.onExit().join();
    try {
      Runtime.getRuntime().removeShutdownHook(atShutdown);
    } catch (IllegalStateException shuttingDown) {
      // The hook then runs, and finds nothing left.
    }
  }
}

package org.tokenjump.bench;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.io.FileName;

/** Copies a folder of DIMACS instances with the vertices of each graph in a random order. */
public final class Renumber {
  private Renumber() {}

  public static void main(String[] args) throws IOException {
    Path from = Path.of(args[1]);
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = Path.of(args[2]).resolve(from.relativize(file));
        Files.createDirectories(copy.getParent());
        if (file.toString().matches(".*\\.(col|dat)")) {
          renumber(file, copy);
        } else {
          Files.copy(file, copy);
        }
      }
    }
  }

  private static void renumber(Path file, Path copy) throws IOException {
    String stem = FileName.of(file.getFileName().toString()).stem();
    while (!Files.exists(file.resolveSibling(stem + ".col"))) {
      stem = stem.substring(0, stem.lastIndexOf('_'));
    }
    int[] name;
    try (Stream<String> lines = Files.lines(file.resolveSibling(stem + ".col"))) {
      String[] header =
          lines
              .filter(line -> line.startsWith("p"))
              .findFirst()
              .orElseThrow()
              .strip()
              .split("\\s+");
      name =
          IntArrays.shuffle(
              IntStream.rangeClosed(1, Integer.parseInt(header[header.length - 2])).toArray(),
              new Random(stem.hashCode()));
    }
    try (Stream<String> lines = Files.lines(file)) {
      // Modulo n, so that a file numbered from 0 needs no case of its own.
      Files.write(
          copy,
          (Iterable<String>)
              lines.map(
                      line ->
                          !line.matches("[est] .*")
                              ? line
                              : Stream.of(line.strip().split("\\s+"))
                                  .skip(1)
                                  .map(id -> " " + name[Integer.parseInt(id) % name.length])
                                  .collect(Collectors.joining("", line.substring(0, 1), "")))
                  ::iterator);
    }
  }
}

package org.tokenjump;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Shell;

/**
 * Compiles and runs each Java example in the docs, and compares what it prints with the block after
 * it.
 */
class DocsIT {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```java\n(.*?)```.*?```text\n(.*?)```");

  @Test
  void everyExamplePrintsWhatTheDocsSay(@TempDir Path dir) throws Exception {
    List<MatchResult> examples =
        EXAMPLE
            .matcher(
                Files.readString(Path.of("docs/guide/library.md"))
                    + Files.readString(Path.of("docs/guide/dataframes.md")))
            .results()
            .toList();
    assertThat(examples).hasSize(4);
    for (MatchResult example : examples) {
      String source = example.group(1);
      String name = source.replaceFirst("(?s).*public class (\\w+).*", "$1");
      // An example that does not import Spark has to run without it.
      String classPath =
          Shell.PROJECT
              + "/target/tokenjump.jar:."
              + (source.contains("org.apache.spark")
                  ? ":" + Shell.PROJECT + "/target/spark/jars/*"
                  : "");
      Cli.files(dir, name + ".java", source);
      Shell.run(0, dir, Map.of(), "javac", "-proc:none", "-cp", classPath, name + ".java");
      assertThat(
              Shell.run(
                  0,
                  dir,
                  Map.of(),
                  "java",
                  "@" + Shell.PROJECT + "/src/test/jvm.options",
                  "-XX:TieredStopAtLevel=1",
                  "-Dspark.master=local[2]",
                  "-Dspark.ui.enabled=false",
                  "-Dspark.serializer=org.apache.spark.serializer.KryoSerializer",
                  "-Dlog4j2.configurationFile=" + Shell.PROJECT.resolve("conf/log4j2.properties"),
                  "-cp",
                  classPath,
                  name))
          .endsWith(example.group(2));
    }
  }

  @Test
  void theWalkThroughPrintsWhatItSays(@TempDir Path dir) throws Exception {
    String page = Files.readString(Path.of("docs/guide/walkthrough.md"));
    List<MatchResult> steps =
        Pattern.compile("(?s)```sh\n\\./submit\\.sh (.*?)\n```\\s*```text\n(.*?)\n```")
            .matcher(page)
            .results()
            .toList();
    assertThat(steps).hasSize(3);
    for (MatchResult step : steps) {
      String out = dir + "/out/";
      assertThat(Cli.run((Object[]) step.group(1).replace("out/", out).split(" ")).exited(0).out())
          .startsWith(step.group(2).replace("out/", out));
    }
    assertThat(page)
        .contains(
            Cli.records(dir.resolve("out/roadworks")).get("streets").path("moves").toString());
  }

  @ParameterizedTest
  @CsvSource({"guide/change-overs.md,1", "guide/planning.md,3", "guide/jobs.md,7"})
  void theCommandsOfAPagePrintWhatItSays(String page, int count) throws Exception {
    assertThat(
            Pattern.compile("(?s)```sh\n\\./submit\\.sh (.*?)\n```\\s*```text\n(.*?)```")
                .matcher(Files.readString(Path.of("docs", page)))
                .results())
        .hasSize(count)
        .allSatisfy(
            example ->
                assertThat(Cli.run((Object[]) example.group(1).split(" ")).exited(0).out())
                    .isEqualTo(example.group(2)));
  }

  @Test
  void everyLinkLeadsToAPageAndAHeadingThatExist() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("./README.md")));
    try (Stream<Path> files = Files.walk(Path.of("docs"))) {
      files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    List<String> broken = new ArrayList<>();
    for (Path page : pages) {
      for (MatchResult link :
          Pattern.compile("]\\(([^)#:\\s]*)(?:#([^)]*))?\\)")
              .matcher(Files.readString(page))
              .results()
              .toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(target)
            || (link.group(2) != null
                && Files.readAllLines(target).stream()
                    .filter(line -> line.startsWith("#"))
                    .map(line -> line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
                    .noneMatch(link.group(2)::equalsIgnoreCase))) {
          broken.add(page + " " + link.group());
        }
      }
    }
    assertThat(broken).isEmpty();
  }
}

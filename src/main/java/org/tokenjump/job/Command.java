package org.tokenjump.job;

import java.io.File;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.Fingerprint;
import org.tokenjump.model.Text;
import org.tokenjump.storage.LocalFile;
import org.tokenjump.storage.Storage;

/**
 * The command line of another solver. No shell reads it.
 *
 * @param folder where it runs: the job file's folder, or empty if that is not a local one
 */
public record Command(List<String> words, String folder) implements Serializable {
  private static final Pattern WORD =
      Pattern.compile("\\G\\s*+((?:[^\\s\"']|\"[^\"]*+\"|'[^']*+')++)");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"|'([^']*+)'");
  private static final Pattern LIKE_A_PLACEHOLDER = Pattern.compile("\\{[a-z-]+}");
  private static final List<String> PLACEHOLDERS = List.of("{graph}", "{tokens}", "{seed}");

  /** Takes the path of the job file. */
  public static Command of(String text, String jobFile) {
    return new Command(split(text), Storage.localFile(jobFile).map(File::getParent).orElse(""));
  }

  /** Returns the text, or throws IllegalArgumentException if it cannot be a solver's command. */
  static String checked(String text) {
    List<String> words = split(text);
    for (String word : words) {
      if (word.matches("[<>|;]|>>|2>.*|&&?")) {
        throw new IllegalArgumentException(
            "no shell reads the command, so "
                + Text.excerpt(word)
                + " has no meaning; put it into a script");
      }
      if (LIKE_A_PLACEHOLDER.matcher(word).matches() && !PLACEHOLDERS.contains(word)) {
        throw new IllegalArgumentException(
            "there is no " + word + "; choose from " + String.join(", ", PLACEHOLDERS));
      }
    }
    if (!text.contains("{graph}") && !text.contains("{tokens}")) {
      throw new IllegalArgumentException(
          "name the instance's files, as in: ./solver {graph} {tokens}");
    }
    return text;
  }

  /** Spaces part the words, except within single or double quotes. */
  private static List<String> split(String text) {
    List<String> words = new ArrayList<>();
    int end = 0;
    for (Matcher word = WORD.matcher(text); word.find(); end = word.end()) {
      words.add(QUOTED.matcher(word.group(1)).replaceAll("$1$2"));
    }
    if (!text.substring(end).isBlank()) {
      throw new IllegalArgumentException("a quote is not closed");
    }
    return words;
  }

  /** Returns a fingerprint of the files that the words name, such as the solver's script. */
  public String fingerprint() {
    return Fingerprint.of(
        "",
        words.stream()
            .map(word -> word.startsWith("/") ? new File(word) : new File(folder, word))
            .filter(file -> file.isFile() && file.canRead())
            .<ByteSource>map(file -> new LocalFile(file.getPath()))
            .toList());
  }

  /**
   * Prepares the command for one instance. It runs in the scratch folder if this machine lacks the
   * job's.
   */
  public ProcessBuilder on(Path graph, Path tokens, long seed, Path scratch) {
    ProcessBuilder builder =
        new ProcessBuilder(
            words.stream()
                .map(
                    word ->
                        word.replace("{graph}", graph.toString())
                            .replace("{tokens}", tokens.toString())
                            .replace("{seed}", Long.toString(seed)))
                .toList());
    builder.environment().put("TMPDIR", scratch.toString());
    return builder.directory(new File(folder).isDirectory() ? new File(folder) : scratch.toFile());
  }
}

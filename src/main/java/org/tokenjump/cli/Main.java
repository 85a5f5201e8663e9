package org.tokenjump.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tokenjump.io.text.Spelling;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.RunJson;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The entry point, under spark-submit or, for the commands that need no Spark, plain Java. */
@Command(
    name = "submit.sh",
    versionProvider = Main.Version.class,
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    synopsisSubcommandLabel = "COMMAND",
    description =
        "tokenjump: independent set reconfiguration under token jumping, on Apache Spark.",
    footer = {
      "%nSpark options, such as --master and --driver-memory, go before the command.",
      "Exit status: 0 done, 1 done with an ERROR record or a failed verification, 2 could not run.",
      "%nExamples:",
      "  ./submit.sh solve data/examples --out out",
      "  ./submit.sh solve --help"
    })
public final class Main {
  static final int PROBLEMS = 1;
  private static final int COULD_NOT_RUN = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          SolveCommand.class,
          SolveOneCommand.class,
          InspectCommand.class,
          KernelizeCommand.class,
          LiftCommand.class,
          VerifyCommand.class,
          GenerateCommand.class,
          ExperimentCommand.class,
          CensusCommand.class,
          ReportCommand.class,
          ExportCommand.class);

  /** Supplies the answer to --version. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"tokenjump " + RunJson.version()};
    }
  }

  private Main() {}

  public static void main(String[] args) {
    // Picocli would search every jar of Spark for Groovy, and load types that no option has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    PrintWriter out =
        new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out, UTF_8), 1 << 16));
    int status = run(out, new PrintWriter(new OutputStreamWriter(System.err, UTF_8)), args);
    // YARN takes any call of exit for a failure, so success returns.
    if (status != 0) {
      // A context that is still there belongs to an application that has called this, and must live
      // on. The Python package runs without Spark's classes.
      if (Main.class.getResource("/org/apache/spark/SparkContext.class") != null
          && Session.isHosted()) {
        throw new IllegalStateException("tokenjump has ended with status " + status);
      }
      System.exit(status);
    }
  }

  /** Runs a command, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      // Harnesses call this once for each instance, and starting picocli takes longer than most of
      // those.
      if (args.length == 3
          && args[0].equals("solve-one")
          && !args[1].startsWith("-")
          && !args[2].startsWith("-")) {
        return SolveOneCommand.withoutFlags(args[1], args[2], out, err);
      }
      if (args.length > 3 && args[0].equals(Night.COMMAND)) {
        return Night.run(List.of(args).subList(1, args.length), out, err);
      }
      return commandLine(args.length == 0 ? "" : args[0])
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((mistake, unused) -> fail(err, withHelp(mistake)))
          .setExecutionExceptionHandler(
              (failure, command, parsed) -> fail(err, CannotRun.explain(failure)))
          .execute(args);
    } catch (RuntimeException failure) {
      return fail(err, CannotRun.explain(failure));
    } catch (OutOfMemoryError exhausted) {
      return fail(err, "the driver ran out of memory; raise --driver-memory");
    } catch (Error crash) {
      // Left alone, it would end the JVM with the status 1, which means done.
      return fail(err, "internal error, or a Spark that this jar does not fit: " + crash);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Reading a command's annotations takes long, so the others are left out if one is named. */
  public static CommandLine commandLine(String named) {
    CommandLine line = new CommandLine(new Main());
    COMMANDS.stream()
        .filter(command -> command.getAnnotation(Command.class).name().equals(named))
        .findAny()
        .map(List::<Class<?>>of)
        .orElse(COMMANDS)
        .forEach(line::addSubcommand);
    Optional.ofNullable(System.getenv("TOKENJUMP_COMMAND")).ifPresent(name -> rename(line, name));
    return line;
  }

  /** The Python package installs the same commands under another name. */
  private static void rename(CommandLine line, String name) {
    line.setCommandName(name);
    Stream.concat(Stream.of(line), line.getSubcommands().values().stream())
        .map(command -> command.getCommandSpec().usageMessage())
        .forEach(
            usage ->
                usage.footer(
                    Arrays.stream(usage.footer())
                        .map(text -> text.replace("./submit.sh", name))
                        .toArray(String[]::new)));
  }

  private static String withHelp(CommandLine.ParameterException mistake) {
    CommandSpec spec = mistake.getCommandLine().getCommandSpec();
    String message = mistake.getMessage();
    if (mistake instanceof CommandLine.UnmatchedArgumentException unknown
        && !unknown.getUnmatched().isEmpty()) {
      String typed = unknown.getUnmatched().get(0);
      boolean isCommand = !typed.startsWith("-") && !spec.subcommands().isEmpty();
      Set<String> known = isCommand ? spec.subcommands().keySet() : spec.optionsMap().keySet();
      message = isCommand ? "there is no command '" + typed + "'" : message;
      message +=
          Spelling.nearest(typed.replaceFirst("=.*", ""), known)
              .map(name -> "\nDid you mean '" + name + "'?")
              .orElse("");
    }
    return message + "\nSee '" + spec.qualifiedName() + " --help'.";
  }

  private static int fail(PrintWriter err, String message) {
    err.println("tokenjump: " + message);
    return COULD_NOT_RUN;
  }
}

package org.tokenjump;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.model.Problem;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.tokenjump");

  @ParameterizedTest
  @CsvSource({
    "model, model",
    "check, model",
    "kernel, model",
    "search, model",
    "rules, model search",
    "solver, model check kernel search rules",
    "io, model",
    "generate, model",
    "report, model io",
    "storage, io",
    "dataset, model io storage",
    "job, model check kernel rules solver io generate report storage dataset",
    "verify, model check search solver io storage job",
    "spark, model check kernel search rules solver io generate report storage dataset job verify"
  })
  void packageUsesOnlyThoseBelowIt(String name, String allowed) {
    String[] packages = packages(name + " " + allowed);
    noClasses()
        .that()
        .resideInAPackage(packages[0])
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.tokenjump..").and(not(resideInAnyPackage(packages))))
        .check(MAIN);
  }

  @ParameterizedTest
  @CsvSource({
    "org.apache.spark.. scala.., spark",
    "org.apache.hadoop.., storage spark",
    "picocli.., cli",
    "com.fasterxml.., io storage report"
  })
  void aLibraryStaysInItsPackages(String library, String allowed) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(allowed))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(library.split(" "))
        .check(MAIN);
  }

  @Test
  void theCheckerHasItsOwnReadingOfAClash() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("check"))
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "the solver's test for a clash",
                call ->
                    call.getTargetOwner().getPackageName().endsWith(".model")
                        && call.getName()
                            .matches(
                                "forEach(Clash|Conflict|WithinGap)|forbids|isFree|mayEnd|mayEnter|conflictsOfEnds")))
        .check(MAIN);
  }

  @Test
  void theSolverKnowsNoFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("model check kernel search rules solver generate report"))
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.nio\\.file\\..*|java\\.io\\.File.*")
        .check(MAIN);
  }

  @Test
  void theTableOnTheArchitecturePageListsEveryPackage() throws IOException {
    assertThat(
            Files.readAllLines(Path.of("docs/internals/architecture.md")).stream()
                .filter(line -> line.matches("\\| `[a-z]+` \\|.*"))
                .map(line -> line.split("`")[1]))
        .containsExactlyInAnyOrderElementsOf(
            MAIN.stream().map(type -> type.getPackageName().split("\\.")[2]).distinct().toList());
  }

  private static String[] packages(String names) {
    return Stream.of(names.split(" "))
        .map(name -> "org.tokenjump." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void graphxStaysInItsAdapter() {
    noClasses()
        .that()
        .haveNameNotMatching(
            ".*(Graphx(Input|Components)|SparkTokenJump|RddCalls|BackgroundJobs).*")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark.graphx..", "scala.reflect..")
        .check(MAIN);
  }

  @Test
  void theLibraryNeedsNoOptionalDependency() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..model..", "..check..", "..kernel..", "..search..", "..rules..", "..solver..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.fasterxml..", "picocli..", "org.jgrapht.nio..")
        .check(MAIN);
  }

  @Test
  void theCheckerTakesNoProofFromTheModel() {
    noClasses()
        .that()
        .resideInAPackage("..check..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.tokenjump\\.model\\.(Proof|Outcome).*|org\\.sat4j.*")
        .check(MAIN);
  }

  @Test
  void fewPlacesAskForTheKindOfAProblem() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      StringBuilder source = new StringBuilder();
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        source.append(Files.readString(file));
      }
      assertThat(
              Pattern.compile("instanceof (Instance|Recolouring)\\b|\\((Instance|Recolouring)\\) ")
                  .matcher(source)
                  .results())
          .isEmpty();
    }
    assertThat(
            MAIN.get(Problem.class)
                .getMethod("match", Function.class, Function.class)
                .getCallsOfSelf())
        .hasSizeBetween(1, 12);
  }

  @Test
  void noStageBuildsAPipeline() {
    noClasses()
        .that()
        .resideInAnyPackage("..solver.internal.planning..", "..solver.internal.deciding..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.tokenjump.solver.internal")
        .check(MAIN);
  }
}

package org.tokenjump;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    "solver, model check kernel search",
    "io, model",
    "generate, model",
    "report, model io",
    "spark, model check kernel search solver io generate report"
  })
  void packageUsesOnlyThoseBelowIt(String name, String allowed) {
    String[] packages =
        Stream.of((name + " " + allowed).split(" "))
            .map(each -> "org.tokenjump." + each + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(packages[0])
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.tokenjump..").and(not(resideInAnyPackage(packages))))
        .check(MAIN);
  }

  @Test
  void onlyTheSparkPackageKnowsSparkScalaOrHadoop() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.tokenjump.spark..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..", "org.apache.hadoop..")
        .check(MAIN);
  }

  @Test
  void graphxStaysInItsAdapter() {
    noClasses()
        .that()
        .haveNameNotMatching(".*(PatternGraph|SparkTokenJump).*")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark.graphx..", "scala.reflect..")
        .check(MAIN);
  }

  @Test
  void theLibraryNeedsNoOptionalDependency() {
    noClasses()
        .that()
        .resideInAnyPackage("..model..", "..check..", "..kernel..", "..search..", "..solver..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.fasterxml..", "picocli..", "org.jgrapht.nio..")
        .check(MAIN);
  }
}

package org.npdal;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.npdal.family.Families;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.npdal");
    private static final DescribedPredicate<JavaClass> CORE = module("core");
    private static final DescribedPredicate<JavaClass> PROBLEMS = module("problems");
    private static final DescribedPredicate<JavaClass> BASELINES = module("baselines");
    private static final DescribedPredicate<JavaClass> EXPERIMENTS = module("experiments");
    private static final DescribedPredicate<JavaClass> JDK = resideInAnyPackage("java..", "org.jspecify..");

    @Test
    void theCoreNeedsOnlyCommonsMathAndAssertj() {
        classes()
                .that(CORE)
                .should()
                .onlyDependOnClassesThat(
                        CORE.or(JDK).or(resideInAnyPackage("org.apache.commons.math3..", "org.assertj..")))
                .check(CODE);
        noClasses()
                .that()
                .resideOutsideOfPackage("org.npdal.assertions")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.assertj..")
                .check(CODE);
    }

    @Test
    void theCoreAndTheBaselinesTouchNoFile() {
        noClasses()
                .that(CORE.or(BASELINES))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio.file..", "java.net..")
                .check(CODE);
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.npdal.cli")
                .should(ACCESS_STANDARD_STREAMS)
                .check(CODE);
    }

    @Test
    void baselinesStandOnTheCoresPublicApiAlone() {
        classes()
                .that(BASELINES)
                .should()
                .onlyDependOnClassesThat(
                        BASELINES.or(JDK).or(CORE.and(DescribedPredicate.not(resideInAnyPackage("..internal..")))))
                .check(CODE);
    }

    @Test
    void problemsKnowNothingOfBaselinesOrExperiments() {
        noClasses()
                .that(PROBLEMS)
                .should()
                .dependOnClassesThat(BASELINES.or(EXPERIMENTS))
                .check(CODE);
    }

    @Test
    void programsKnowNothingOfGames() {
        noClasses()
                .that()
                .resideInAPackage("..qcqp..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.npdal.game")
                .check(CODE);
    }

    @Test
    void nd4jStaysInTheKernels() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.npdal.internal.qcqp.kernel", "org.npdal.internal.nd4j")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.nd4j..", "org.bytedeco..")
                .check(CODE);
    }

    @Test
    void theExperimentsPromiseNoClassButMain() {
        classes()
                .that(EXPERIMENTS)
                .and()
                .arePublic()
                .and()
                .resideOutsideOfPackage("..internal..")
                .should()
                .haveSimpleName("Main")
                .check(CODE);
    }

    @Test
    void noFamilyImportsAnother() {
        List<String> packages = Families.all().stream()
                .map(family -> family.getClass().getPackageName())
                .toList();
        for (String own : packages) {
            noClasses()
                    .that()
                    .resideInAPackage(own)
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages.stream()
                            .filter(other -> !other.equals(own))
                            .toArray(String[]::new))
                    .check(CODE);
        }
    }

    @Test
    void packagesHaveNoCycle() {
        slices().matching("org.npdal.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void eachPackageIsDescribedAndInOneModule() {
        assertThat(CODE)
                .allSatisfy(type -> assertThat(type.getPackage().isAnnotatedWith(NullMarked.class))
                        .as("package-info of %s", type.getPackageName())
                        .isTrue());
        Map<String, Set<String>> modules = CODE.stream()
                .collect(Collectors.groupingBy(
                        JavaClass::getPackageName, Collectors.mapping(ArchitectureTest::moduleOf, Collectors.toSet())));
        assertThat(modules)
                .allSatisfy((name, owners) -> assertThat(owners).as(name).hasSize(1));
    }

    private static DescribedPredicate<JavaClass> module(String name) {
        return DescribedPredicate.describe(
                "are in npdal-" + name, type -> moduleOf(type).equals(name));
    }

    private static String moduleOf(JavaClass type) {
        return type.getBaseComponentType()
                .getSource()
                .map(source -> source.getUri()
                        .toString()
                        .replaceFirst(".*/npdal-(core|factor|theory|problems|baselines|experiments)\\b.*", "$1"))
                .orElse("");
    }
}

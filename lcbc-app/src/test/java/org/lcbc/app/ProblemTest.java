package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Integrator;
import org.lcbc.app.assembly.Registry;
import org.lcbc.app.input.Interpreter;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Validation;

class ProblemTest {
    private static final double[] POINT = {0.5, 0.25};
    private static final Problem PLATE = Problem.create()
            .cells(10, 20)
            .domain("rectangle")
            .parameter("k", 3)
            .parameter("g", "k*x")
            .equation("u_t = k*laplacian(u)")
            .boundary("all", "u = g")
            .initial("g^2")
            .exact("g")
            .end(2)
            .order(6);

    private static Model model(Problem problem) {
        return Validation.validate(Interpreter.interpret(problem.settings(), Registry.discover()));
    }

    @Test
    void aProblemInCodeReadsBackFromItsText(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("plate.toml"), PLATE.toString());
        for (Problem problem : List.of(PLATE, Problem.parse(PLATE.toString()), Problem.read(file))) {
            Model model = model(problem);
            assertThat(model.blocks().get(0).cells()).containsExactly(10, 20);
            assertThat(model.method().order()).isEqualTo(6);
            assertThat(model.time().orElseThrow().end()).isEqualTo(2);
            assertThat(model.part(0, 0).initial().get(0).value(POINT, 0)).isEqualTo(2.25);
        }
    }

    @Test
    void objectsAndLambdasStandForFormulasAndPlugins() {
        Integrator integrator = model(PLATE).time().orElseThrow().integrator().value();
        Field lambda = Field.of(x -> x[0] + x[1]);
        Mapping mapping = Mapping.of(Field.coordinate(1), Field.coordinate(0));
        Model model = model(PLATE.domain(mapping)
                .equation(EquationKind.WAVE, Operator.zero().plusLaplacian(lambda))
                .parameter("g", lambda)
                .boundary("left", BoundaryCondition.zero().plusValue(Field.constant(2)))
                .with("time.integrator", integrator));
        assertThat(model.kind()).isEqualTo(EquationKind.WAVE);
        assertThat(model.blocks().get(0).mapping()).isSameAs(mapping);
        assertThat(model.blocks().get(0).cells()).containsExactly(10, 20);
        assertThat(model.time().orElseThrow().integrator().value()).isSameAs(integrator);
        assertThat(model.part(0, 0)
                        .conditions()
                        .get(Face.named("left"))
                        .data()
                        .orElseThrow()
                        .value(POINT, 0))
                .isEqualTo(1.5);
    }

    @Test
    void aProgramsEquationMayHoldOnlyDeclaredVariables() {
        Problem wrong = PLATE.equation(EquationKind.HEAT, Operator.zero().plusLaplacian(Field.variable("T")));
        assertThatThrownBy(() -> model(wrong))
                .hasMessageStartingWith("program: equation: The variable T is not declared");
    }

    @Test
    void thePlaceholderOfALambdaIsRefused() {
        Problem copy = Problem.parse(PLATE.initial(Field.of(x -> x[0])).toString());
        assertThatThrownBy(() -> model(copy)).isInstanceOf(InputException.class).hasMessageContaining("from a program");
    }
}

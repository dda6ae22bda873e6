package dev.headroom.model.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.model.InvalidInputException;
import java.util.List;
import org.junit.jupiter.api.Test;

class UncertaintyTest {

    @Test
    void marginsMatchPublishedValues() {
        assertThat(new RiskModel.Gaussian().margin(0.05)).isCloseTo(1.6448536270, within(1e-9));
        assertThat(new RiskModel.Gaussian().margin(1e-6)).isCloseTo(4.7534243088, within(1e-9));
        assertThat(new RiskModel.Unimodal().margin(0.05)).isCloseTo(2.8087165910, within(1e-9));
        assertThat(new RiskModel.Moments(Ambiguity.NONE).margin(0.05)).isCloseTo(Math.sqrt(19), within(1e-12));
        assertThat(new RiskModel.Moments(new Ambiguity(1, 2)).margin(0.05)).isCloseTo(Math.sqrt(40), within(1e-12));
    }

    @Test
    void theRiskOfAMarginIsTheRiskThatItWasMadeFor() {
        for (RiskModel model : List.of(
                new RiskModel.Gaussian(),
                new RiskModel.Unimodal(),
                new RiskModel.Moments(Ambiguity.NONE),
                new RiskModel.Moments(new Ambiguity(0.04, 1.2)),
                new RiskModel.Moments(new Ambiguity(3, 2)))) {
            for (double risk : new double[] {1e-5, 0.001, 0.02, 0.05, 0.2, 0.45, 0.9}) {
                assertThat(model.risk(model.margin(risk))).isCloseTo(risk, withinPercentage(1e-6));
            }
        }
    }

    @Test
    void aSingularCovarianceWithRoundingErrorIsFactoredAtItsTrueRank() {
        double[][] covariance = {{4, 6 + 1e-15, 0}, {6 + 1e-15, 9, 0}, {0, 0, 0}};

        double[][] factor = CovarianceFactor.of("covariance", covariance);

        assertThat(factor[0]).hasSize(1);
        assertThat(factor[0][0] * factor[1][0]).isCloseTo(6, within(1e-12));
        assertThat(factor[2][0]).isZero();
    }

    @Test
    void anIndefiniteCovarianceIsRefusedByName() {
        double[][] covariance = {{1, 0.9, -0.9}, {0.9, 1, 0.9}, {-0.9, 0.9, 1}};

        assertThatThrownBy(() -> CovarianceFactor.of("errors.covariance", covariance))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("errors.covariance", "-0.8");
    }

    @Test
    void aPairGivenTwoCorrelationsIsRefused() {
        assertThatThrownBy(() -> Correlation.check(List.of(new Correlation(0, 1, 0.2), new Correlation(1, 0, 0.3)), 2))
                .hasMessageContainingAll("correlations[1]", "0.2");
    }
}

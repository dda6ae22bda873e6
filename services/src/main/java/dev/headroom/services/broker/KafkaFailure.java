package dev.headroom.services.broker;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.UnavailableException;
import dev.headroom.services.config.KafkaSettings;
import java.util.Arrays;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;

/** Says in one sentence what a Kafka client's chain of exceptions means, without the secrets some of them quote. */
public final class KafkaFailure {
    private KafkaFailure() {}

    public static RuntimeException explain(KafkaSettings kafka, Throwable failure) {
        Throwable cause = failure;
        while (!isTelling(cause) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        String detail = String.valueOf(cause.getMessage()).replaceAll("\\s+", " ");
        if (Arrays.stream(cause.getStackTrace())
                .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"))) {
            return new InvalidInputException(
                    "kafka.sasl.jaas.config",
                    "cannot be read; write it as: LOGIN_MODULE required username=\"NAME\" password=\"PASSWORD\";");
        }
        if (cause instanceof RetriableException || detail.contains("No resolvable bootstrap")) {
            return new UnavailableException("cannot reach " + kafka + "; " + whereToLook(kafka), failure);
        }
        if (cause instanceof ConfigException) {
            return new InvalidInputException("kafka", "has a setting that Kafka refuses: " + detail);
        }
        if (cause instanceof RecordTooLargeException) {
            return new InvalidInputException("an event", "is larger than Kafka accepts: " + detail);
        }
        if (cause instanceof AuthenticationException) {
            return new UnavailableException(
                    kafka + " refused to sign us in (" + detail + "); check the sasl. and ssl. settings", failure);
        }
        if (cause instanceof AuthorizationException) {
            return new UnavailableException(
                    kafka + " denied access (" + detail + "); grant it to names that start with \""
                            + kafka.topics().prefix() + "headroom\"",
                    failure);
        }
        return new UnavailableException(kafka + " cannot be used: " + detail, failure);
    }

    private static boolean isTelling(Throwable failure) {
        return failure instanceof AuthenticationException || failure instanceof RetriableException;
    }

    private static String whereToLook(KafkaSettings kafka) {
        return kafka.isEmbedded()
                ? "start \"headroom serve\" first, or name your brokers with --bootstrap-servers"
                : "check that it is running, and that --bootstrap-servers and kafka.security.protocol are right";
    }
}

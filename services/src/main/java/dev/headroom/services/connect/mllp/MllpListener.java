package dev.headroom.services.connect.mllp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ca.uhn.hl7v2.DefaultHapiContext;
import ca.uhn.hl7v2.app.HL7Service;
import ca.uhn.hl7v2.concurrent.Service;
import ca.uhn.hl7v2.llp.HL7Reader;
import ca.uhn.hl7v2.llp.HL7Writer;
import ca.uhn.hl7v2.llp.LLPException;
import ca.uhn.hl7v2.llp.MinLLPWriter;
import ca.uhn.hl7v2.llp.MinLowerLayerProtocol;
import ca.uhn.hl7v2.model.Message;
import ca.uhn.hl7v2.parser.GenericModelClassFactory;
import ca.uhn.hl7v2.parser.GenericParser;
import ca.uhn.hl7v2.protocol.ReceivingApplication;
import ca.uhn.hl7v2.util.idgenerator.InMemoryIDGenerator;
import ca.uhn.hl7v2.validation.impl.NoValidation;
import dev.headroom.model.InvalidInputException;
import dev.headroom.services.UnavailableException;
import dev.headroom.services.config.MllpSettings;
import dev.headroom.services.connect.inbox.Hl7Inbox;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for HL7 v2, and answers each connection's messages in the order in which they came. */
public final class MllpListener implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MllpListener.class);
    private static final String KEY = "mllp";

    private final MllpSettings settings;
    private final Hl7Inbox inbox;
    private final MllpSockets sockets;
    private final ExecutorService threads = new InOrder();
    private final HL7Service server;

    public MllpListener(MllpSettings settings, Hl7Inbox inbox, MeterRegistry meters) {
        this.settings = settings;
        this.inbox = inbox;
        try {
            sockets = new MllpSockets(settings, meters);
        } catch (IOException e) {
            throw new UnavailableException(
                    "cannot listen for MLLP on port " + settings.port() + "; choose another with --mllp-port", e);
        }
        DefaultHapiContext hapi = new DefaultHapiContext(new GenericModelClassFactory()) {
            @Override
            public synchronized GenericParser getGenericParser() {
                return new Verbatim(this);
            }
        };
        hapi.setValidationContext(new NoValidation());
        // The usual one keeps a file in the working folder.
        hapi.getParserConfiguration().setIdGenerator(new InMemoryIDGenerator());
        hapi.setSocketFactory(sockets);
        hapi.setLowerLayerProtocol(new Framing());
        hapi.setExecutorService(threads);
        server = hapi.newServer(sockets.port(), false);
        server.registerApplication(new Application());
        server.start();
    }

    public int port() {
        return sockets.port();
    }

    @Override
    public void close() throws IOException, InterruptedException {
        server.stop();
        sockets.close();
        threads.shutdown();
        if (!threads.awaitTermination(2, TimeUnit.SECONDS)) {
            threads.shutdownNow();
        }
    }

    private String answer(String frame) {
        byte[] bytes = frame.getBytes(ISO_8859_1);
        if (frame.indexOf(MllpFrames.UNFRAMED) >= 0) {
            return inbox.refuse(
                    new byte[0], "this port takes MLLP; put byte 0B before a message and bytes 1C 0D after it");
        }
        if (frame.indexOf(MllpFrames.TOO_LONG) >= 0) {
            return inbox.refuse(
                    bytes,
                    "the message is over " + settings.maxMessageBytes()
                            + " bytes; send less, or raise mllp.maxMessageBytes");
        }
        try {
            return inbox.receive(bytes, KEY);
        } catch (UnavailableException e) {
            return inbox.refuse(bytes, "Kafka did not take the message; send it again");
        } catch (InvalidInputException e) {
            return inbox.refuse(bytes, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            // Its message could quote a patient.
            LOG.error(
                    "{} at {} over an MLLP message",
                    e.getClass().getName(),
                    Stream.of(e.getStackTrace()).limit(5).toList());
            return inbox.refuse(bytes, "the message met a fault in Headroom; its log says more");
        }
    }

    private final class Application implements ReceivingApplication<Message> {
        @Override
        public Message processMessage(Message message, Map<String, Object> metadata) {
            return ((Verbatim) message.getParser()).parse(answer(Verbatim.text(message)));
        }

        @Override
        public boolean canProcess(Message message) {
            return true;
        }
    }

    private final class Framing extends MinLowerLayerProtocol {
        @Override
        public HL7Reader getReader(InputStream in) {
            return new MllpFrames(in, settings.maxMessageBytes());
        }

        @Override
        public HL7Writer getWriter(OutputStream out) throws LLPException {
            try {
                return new MinLLPWriter(out, ISO_8859_1) {
                    @Override
                    public synchronized void writeMessage(String ack) throws LLPException, IOException {
                        if (!ack.isEmpty()) {
                            super.writeMessage(ack);
                        }
                    }
                };
            } catch (IOException e) {
                throw new LLPException("the connection has closed", e);
            }
        }
    }

    /**
     * HAPI gives each message a thread of its own, so a cancellation could overtake its booking, and a fast sender
     * could start any number. Here only its services get threads, one to a connection, and a message runs on its reader's.
     */
    private static final class InOrder extends ThreadPoolExecutor {
        InOrder() {
            super(0, Integer.MAX_VALUE, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), work -> {
                Thread thread = new Thread(work, "headroom-mllp");
                thread.setDaemon(true);
                return thread;
            });
        }

        @Override
        public Future<?> submit(Runnable work) {
            if (work instanceof Service) {
                return super.submit(work);
            }
            work.run();
            return CompletableFuture.completedFuture(null);
        }
    }
}

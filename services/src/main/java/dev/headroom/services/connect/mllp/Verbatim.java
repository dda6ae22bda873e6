package dev.headroom.services.connect.mllp;

import ca.uhn.hl7v2.HapiContext;
import ca.uhn.hl7v2.model.GenericMessage;
import ca.uhn.hl7v2.model.Message;
import ca.uhn.hl7v2.parser.GenericParser;
import org.jspecify.annotations.Nullable;

/**
 * A parser that leaves a message as it is. With its own, HAPI's server would refuse a batch or an unknown version
 * before we saw it, in words that quote the message.
 */
final class Verbatim extends GenericParser {
    private final class Carrier extends GenericMessage.V251 {
        private static final long serialVersionUID = 1;

        private final String text;

        Carrier(String text) {
            super(getFactory());
            this.text = text;
            setParser(Verbatim.this);
        }
    }

    Verbatim(HapiContext context) {
        super(context);
    }

    static String text(Message message) {
        return ((Carrier) message).text;
    }

    @Override
    public Message parse(String text) {
        return new Carrier(text);
    }

    @Override
    public String encode(Message message, String encoding) {
        return text(message);
    }

    @Override
    public String getEncoding(String text) {
        return "VB";
    }

    @Override
    public @Nullable String getAckID(String text) {
        return null;
    }
}

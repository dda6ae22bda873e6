package dev.headroom.planning.ehr;

import dev.headroom.planning.settings.Configured;
import dev.headroom.planning.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Made-up messages for a made-up patient, whose every detail holds the word {@link #SECRET}. */
public final class Feeds {
    public static final String SECRET = "Zyxwv";
    public static final String BERLIN_MORNINGS = "{'zone':'Europe/Berlin','clinicDefaults':{'workingHours':"
            + "[{'days':['mon','tue','wed','thu','fri'],'start':'08:00','end':'09:30'}]}}";

    private Feeds() {}

    public static String json(String singleQuoted) {
        return singleQuoted.replace('\'', '"');
    }

    public static String appointment(String id, String status, String start) {
        return json("{'resourceType':'Appointment','id':'" + id + "','status':'" + status + "','start':'" + start
                + "','minutesDuration':20,'appointmentType':{'coding':[{'code':'FOLLOWUP'}]},'comment':'Zyxwv has a cough',"
                + "'participant':[{'actor':{'reference':'Patient/Zyxwv1','display':'Ann Zyxwv'},'status':'accepted'},"
                + "{'actor':{'reference':'Practitioner/dr-a'},'status':'accepted'}]}");
    }

    /** An empty {@code appointment} links it to none. */
    public static String encounter(String id, String appointment, String status, String start, String end) {
        return json("{'resourceType':'Encounter','id':'" + id + "','status':'" + status + "','class':{'code':'AMB'},"
                + "'type':[{'coding':[{'code':'185349003'}]}],'subject':{'reference':'Patient/Zyxwv1','display':'Ann Zyxwv'},"
                + (appointment.isEmpty() ? "" : "'appointment':[{'reference':'Appointment/" + appointment + "'}],")
                + "'participant':[{'individual':{'reference':'RelatedPerson/Zyxwv2'}},{'individual':{'reference':'Practitioner/dr-a'}}],"
                + "'period':{'start':'" + start + "','end':'" + end + "'}}");
    }

    public static String schedule() {
        return json(
                "{'resourceType':'Schedule','id':'rota','actor':[{'reference':'Location/1'},{'reference':'Practitioner/dr-a'}]}");
    }

    public static String slot(String id, String status, String start, int minutes) {
        return json("{'resourceType':'Slot','id':'" + id + "','status':'" + status
                + "','schedule':{'reference':'Schedule/rota'},'start':'" + start + "','end':'"
                + Instant.parse(start).plusSeconds(60L * minutes) + "'}");
    }

    public static String bundle(String... resources) {
        return Stream.of(resources)
                .map(resource -> "{\"resource\":" + resource + "}")
                .collect(Collectors.joining(",", json("{'resourceType':'Bundle','type':'collection','entry':["), "]}"));
    }

    public static String with(String resource, String fields) {
        return "{" + json(fields) + "," + resource.substring(1);
    }

    public static String updated(String resource, String time) {
        return with(resource, "'meta':{'lastUpdated':'" + time + "'}");
    }

    public static String siu(String trigger, String sent, String id, String start) {
        return header("SIU^" + trigger, sent) + "SCH|p" + id + "|" + id + "|||||FOLLOWUP|Normal|20|min|^^^" + start
                + "\r" + patient() + "PV1|1|O" + "|".repeat(17) + "n" + id + "\rRGS|1\rAIP|1||dr-a^Okafor^A\r";
    }

    public static String discharge(String number, String patientClass, String start, String end) {
        return header("ADT^A03", "202603021200+0100") + "EVN|A03\r" + patient() + "PV1|1|" + patientClass
                + "|||||dr-a^Okafor|||MED" + "|".repeat(9) + number + "|".repeat(25) + start + "|" + end + "\r";
    }

    public static String header(String type, String sent) {
        return "MSH|^~\\&|EHR|north|HEADROOM||" + sent + "||" + type + "|1|P|2.5.1\r";
    }

    private static String patient() {
        return "PID|1||Zyxwv1^^^H^MR||Zyxwv^Ann||19700101|F|||1 Zyxwv Road\r";
    }

    /** A message whose segments are given as fields by number, such as {@code "SCH 2=a1 25=Dc"}. An underscore is a space. */
    public static String message(String type, int minute, String... segments) {
        StringBuilder text = new StringBuilder(header(type, String.format(Locale.ROOT, "2026121009%02d", minute)));
        for (String segment : segments) {
            List<String> fields = new ArrayList<>(List.of(segment.substring(0, 3)));
            Stream.of(segment.split(" ", -1))
                    .skip(1)
                    .filter(field -> !field.isEmpty())
                    .forEach(field -> {
                        int number = Integer.parseInt(field.substring(0, field.indexOf('=')));
                        fields.addAll(Collections.nCopies(Math.max(0, number + 1 - fields.size()), ""));
                        fields.set(
                                number, field.substring(field.indexOf('=') + 1).replace('_', ' '));
                    });
            text.append(String.join("|", fields)).append('\r');
        }
        return text.toString();
    }

    /** UTC, weekdays from 08:00 to 16:00, and a mapping. */
    public static Settings office(String mapping) {
        return Configured.settings("{'ehrClinic':'elm','zone':'UTC','ehrMapping':{" + mapping
                + "},'clinics':{'elm':{'workingHours':[{'start':'08:00','end':'16:00'}]}}}");
    }

    /** One of the made-up feeds that are kept as files. */
    public static byte[] sample(String name) {
        try (InputStream in =
                Feeds.class.getResourceAsStream("samples/" + (name.endsWith(".hl7") ? "hl7/" : "fhir/") + name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

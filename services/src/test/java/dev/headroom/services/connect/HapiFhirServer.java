package dev.headroom.services.connect;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.model.api.ResourceMetadataKeyEnum;
import ca.uhn.fhir.model.primitive.InstantDt;
import ca.uhn.fhir.model.valueset.BundleEntryTransactionMethodEnum;
import ca.uhn.fhir.rest.annotation.History;
import ca.uhn.fhir.rest.annotation.OptionalParam;
import ca.uhn.fhir.rest.annotation.Search;
import ca.uhn.fhir.rest.annotation.Since;
import ca.uhn.fhir.rest.annotation.Sort;
import ca.uhn.fhir.rest.api.SortSpec;
import ca.uhn.fhir.rest.api.server.IBundleProvider;
import ca.uhn.fhir.rest.param.DateRangeParam;
import ca.uhn.fhir.rest.server.FifoMemoryPagingProvider;
import ca.uhn.fhir.rest.server.HardcodedServerAddressStrategy;
import ca.uhn.fhir.rest.server.IResourceProvider;
import ca.uhn.fhir.rest.server.RestfulServer;
import ca.uhn.fhir.rest.server.SimpleBundleProvider;
import ca.uhn.fhir.rest.server.exceptions.InvalidRequestException;
import ca.uhn.fhir.rest.server.method.ResponsePage;
import dev.headroom.services.testing.Samples;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Comparator;
import java.util.Date;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.jetty.ee10.servlet.FilterHolder;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.eclipse.jetty.server.Server;
import org.hl7.fhir.instance.model.api.IBaseResource;
import org.hl7.fhir.r4.model.Appointment;
import org.hl7.fhir.r4.model.InstantType;
import org.hl7.fhir.r4.model.Reference;

/** HAPI's FHIR server on Jetty, with appointments in memory and a token endpoint beside it. */
@SuppressWarnings("JavaUtilDate") // HAPI's model has no other.
final class HapiFhirServer implements AutoCloseable {
    static final FhirContext R4 = FhirContext.forR4Cached();

    /** Every request so far, as its path and query. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    final RestfulServer fhir = new RestfulServer(R4);

    /** Sees each request first, and says whether it has answered it. */
    volatile Front front = (request, response) -> false;

    /** Whether each page is cut from the search as it stands then, like an offset in SQL. */
    volatile boolean pagesByOffset;

    volatile boolean sorts = true;

    private final List<Appointment> versions = new CopyOnWriteArrayList<>();
    private final Server jetty = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));

    interface Front {
        boolean answers(HttpServletRequest request, HttpServletResponse response) throws IOException;
    }

    HapiFhirServer() throws Exception {
        fhir.registerProvider(new Appointments());
        fhir.setPagingProvider(new FifoMemoryPagingProvider(1000));
        Filter filter = (request, response, chain) -> {
            HttpServletRequest http = (HttpServletRequest) request;
            requests.add(http.getRequestURI() + "?" + http.getQueryString());
            if (!front.answers(http, (HttpServletResponse) response)) {
                chain.doFilter(request, response);
            }
        };
        ServletContextHandler context = new ServletContextHandler();
        context.addFilter(new FilterHolder(filter), "/*", EnumSet.of(DispatcherType.REQUEST));
        context.addServlet(new ServletHolder(fhir), "/fhir/*");
        jetty.setHandler(context);
        jetty.start();
    }

    String url(String path) {
        return jetty.getURI().resolve(path).toString();
    }

    void giveLinksUnder(String base) {
        fhir.setServerAddressStrategy(new HardcodedServerAddressStrategy(base));
    }

    static Appointment booking(String id) {
        Appointment booking = new Appointment()
                .setStatus(Appointment.AppointmentStatus.BOOKED)
                .setStart(Date.from(Samples.TOMORROW))
                .setMinutesDuration(20);
        booking.addParticipant().setActor(new Reference("Practitioner/dr-a"));
        booking.setId(id);
        return booking;
    }

    void save(String id, Instant when) {
        versions.add(version(id, when));
    }

    void delete(String id) {
        Appointment gone = version(id, Instant.now());
        ResourceMetadataKeyEnum.DELETED_AT.put(
                gone, new InstantDt(gone.getMeta().getLastUpdated()));
        ResourceMetadataKeyEnum.ENTRY_TRANSACTION_METHOD.put(gone, BundleEntryTransactionMethodEnum.DELETE);
        versions.add(gone);
    }

    @Override
    public void close() throws Exception {
        jetty.stop();
    }

    private Appointment version(String id, Instant when) {
        long count =
                1 + versions.stream().filter(old -> old.getIdPart().equals(id)).count();
        Appointment version = booking("Appointment/" + id + "/_history/" + count);
        version.getMeta().setVersionId(Long.toString(count)).setLastUpdated(Date.from(when));
        return version;
    }

    private List<IBaseResource> current(DateRangeParam range) {
        Map<String, Appointment> latest = new LinkedHashMap<>();
        versions.forEach(version -> latest.put(version.getIdPart(), version));
        return latest.values().stream()
                .filter(version -> ResourceMetadataKeyEnum.DELETED_AT.get(version) == null)
                .filter(version -> !updated(version).before(range.getLowerBoundAsInstant()))
                .filter(version -> range.getUpperBoundAsInstant() == null
                        || !updated(version).after(range.getUpperBoundAsInstant()))
                .sorted(
                        sorts
                                ? Comparator.comparing(HapiFhirServer::updated)
                                : Comparator.comparing(HapiFhirServer::updated).reversed())
                .map(IBaseResource.class::cast)
                .toList();
    }

    private static Date updated(Appointment version) {
        return version.getMeta().getLastUpdated();
    }

    @SuppressWarnings({"UnusedMethod", "EffectivelyPrivate"}) // HAPI calls them.
    public final class Appointments implements IResourceProvider {
        @Override
        public Class<Appointment> getResourceType() {
            return Appointment.class;
        }

        @Search
        public IBundleProvider search(@OptionalParam(name = "_lastUpdated") DateRangeParam range, @Sort SortSpec sort) {
            if (sort != null && !sorts) {
                throw new InvalidRequestException("_sort is not supported");
            }
            return new SimpleBundleProvider(current(range)) {
                @Override
                public List<IBaseResource> getResources(int from, int to, ResponsePage.ResponsePageBuilder page) {
                    return pagesByOffset
                            ? current(range).stream()
                                    .skip(from)
                                    .limit(to - from)
                                    .toList()
                            : super.getResources(from, to, page);
                }
            };
        }

        @History
        public List<Appointment> history(@Since InstantType since) {
            return versions.stream()
                    .filter(version -> !updated(version).before(since.getValue()))
                    .sorted(Comparator.comparing(HapiFhirServer::updated).reversed())
                    .toList();
        }
    }
}

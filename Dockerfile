FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip -pl services -am package

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 --no-create-home headroom && install -d -o headroom /data
COPY --from=build /source/services/target/headroom.jar /opt/headroom/headroom.jar
USER 10001
WORKDIR /data
VOLUME /data
# A container is reached from outside itself, so the service will ask for tokens.
ENV HEADROOM_HTTP_HOST=0.0.0.0 HEADROOM_DATA_DIR=/data
EXPOSE 8080
# Half the memory is left for RocksDB and the page cache.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=50", "-XX:+ExitOnOutOfMemoryError", "-jar", "/opt/headroom/headroom.jar"]
CMD ["serve"]

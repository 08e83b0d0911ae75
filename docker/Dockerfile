# From the project's root: docker build -f docker/Dockerfile -t relibook .
FROM node:22-bookworm-slim AS node

FROM maven:3.9-eclipse-temurin-17 AS build
COPY --from=node /usr/local/bin/node /usr/local/bin/
COPY --from=node /usr/local/lib/node_modules/npm /usr/local/lib/node_modules/npm
RUN ln -s ../lib/node_modules/npm/bin/npm-cli.js /usr/local/bin/npm
WORKDIR /build
COPY pom.xml ./
COPY .mvn .mvn
COPY frontend frontend
COPY README.md ./
COPY docs docs
COPY notebooks notebooks
COPY src/main src/main
RUN mvn --batch-mode --no-transfer-progress -Dmaven.test.skip package

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 --no-create-home relibook && install -d -o relibook /data
COPY --from=build /build/target/relibook.jar /opt/relibook.jar
COPY docker/healthy.sh /opt/healthy.sh
USER relibook
WORKDIR /data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=5s --start-period=60s CMD ["bash", "/opt/healthy.sh"]
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=70", "-jar", "/opt/relibook.jar"]
CMD ["serve", "--accounts", "--host", "0.0.0.0", "--data", "/data"]

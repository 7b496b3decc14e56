FROM node:20-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp
WORKDIR /opt/resit
RUN npm install --ignore-scripts --no-audit --no-fund /tmp/resit-*.tgz

FROM node:20-bookworm-slim
COPY --from=build --chown=node:node /opt/resit /opt/resit
RUN install -d -o node -g node -m 0700 /data
ENV PATH=/opt/resit/node_modules/.bin:$PATH HOST=0.0.0.0 RESIT_DATA_DIR=/data
USER node
VOLUME /data
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:3000/healthz').then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["resit"]
CMD ["start"]

# The service adds a channel and an operation for each topic of schemas/topics.yaml.
asyncapi: 3.0.0
info:
  title: Headroom
  version: 0.2.0
  description: >-
    The Kafka topics that Headroom receives from and sends to. Durations are minutes, power is MW, and instants are
    ISO 8601 with an offset. Inputs may have any key and come in any order, and their unknown fields are ignored. Read
    the outputs with isolation.level=read_committed; a null value deletes its key, and later releases may add fields.
  license: {name: Apache-2.0}
defaultContentType: application/json

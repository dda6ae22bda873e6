package dev.headroom.services.problem;

import dev.headroom.planning.json.Fields;

/** Reads one kind of problem. An instance keeps its last solution and starts from it, so a cold solve takes a new one. */
interface ProblemKind {

    /** Asks for every field that the kind knows, because the rest are then refused. Leaves the solving for later. */
    Problem read(Fields problem, ProblemSource source);
}

package dev.headroom.model.grid.matlab;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows {@code if}, {@code elseif}, {@code else} and {@code end}, to tell which statements of a case run. */
final class Conditionals {
    private static final int DEEPEST = 100;
    private static final Pattern KEYWORD = Pattern.compile(
            "(if|elseif|else|for|parfor|while|switch|try|end(?:if|for|parfor|while|switch|_try_catch)?)\\b(.*)",
            Pattern.DOTALL);

    private enum State {
        RUNNING,
        /** No branch has run, so a later one may. */
        WAITING,
        DONE
    }

    private record Block(Statement opening, State state) {}

    private final CaseScope scope;
    private final Deque<Block> open = new ArrayDeque<>();

    Conditionals(CaseScope scope) {
        this.scope = scope;
    }

    /** Takes the case's next statement, and says whether it is an ordinary one that runs. */
    boolean runs(Statement statement) {
        boolean running = open.isEmpty() || open.element().state == State.RUNNING;
        Matcher matcher = KEYWORD.matcher(statement.text());
        if (!matcher.matches()) {
            return running;
        }
        String keyword = matcher.group(1);
        String rest = matcher.group(2);
        if ((keyword.equals("else") || keyword.startsWith("end")) && !rest.isBlank()) {
            throw statement.refused("put what follows " + keyword + " on a line of its own");
        }
        if (keyword.startsWith("end")) {
            // With no block open, it ends the function.
            open.poll();
        } else if (keyword.startsWith("else")) {
            if (open.isEmpty()) {
                throw statement.refused("no if comes before it, so remove it");
            }
            Block block = open.pop();
            String condition = keyword.equals("else") ? "1" : rest;
            open.push(new Block(block.opening, block.state == State.WAITING ? test(statement, condition) : State.DONE));
        } else if (running && !keyword.equals("if")) {
            throw statement.notRun("this is not part of a MATPOWER case's data");
        } else if (open.size() == DEEPEST) {
            throw statement.notRun("blocks may nest " + DEEPEST + " deep at most");
        } else {
            open.push(new Block(statement, running ? test(statement, rest) : State.DONE));
        }
        return false;
    }

    void requireClosed() {
        if (!open.isEmpty()) {
            throw open.element().opening.refused("this block has no end, so check that the file is complete");
        }
    }

    private State test(Statement statement, String condition) {
        try {
            return ExpressionReader.value(condition, scope).truth() ? State.RUNNING : State.WAITING;
        } catch (NotUnderstood e) {
            throw statement.notRun("this cannot be decided, as " + e.getMessage());
        }
    }
}

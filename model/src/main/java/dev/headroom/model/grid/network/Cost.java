package dev.headroom.model.grid.network;

import java.util.List;

/** A generator's convex cost per hour: {@code quadratic * mw^2} plus the highest of its straight pieces. */
public record Cost(double quadratic, List<Piece> pieces) {

    public Cost {
        pieces = List.copyOf(pieces);
    }

    public record Piece(double slope, double intercept) {}

    public double at(double mw) {
        Piece piece = pieceAt(mw);
        return (quadratic * mw + piece.slope) * mw + piece.intercept;
    }

    private Piece pieceAt(double mw) {
        Piece highest = pieces.get(0);
        for (Piece piece : pieces) {
            if (piece.slope * mw + piece.intercept > highest.slope * mw + highest.intercept) {
                highest = piece;
            }
        }
        return highest;
    }
}

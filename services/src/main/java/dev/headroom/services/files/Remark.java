package dev.headroom.services.files;

/**
 * Something that happens to rows or cells and is counted. It reads "3 NOUNs WHAT, on lines 2, 5, 9; FIX".
 *
 * @param what has no verb of its own, so that it suits any count
 */
public record Remark(String noun, String what, String fix) {
    public Remark(String noun, String what) {
        this(noun, what, "");
    }
}

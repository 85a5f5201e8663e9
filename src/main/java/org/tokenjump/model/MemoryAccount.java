package org.tokenjump.model;

import org.jspecify.annotations.Nullable;

/**
 * The memory that some work holds, as a node in the tree of one search. What it reserves counts
 * against it and against every account above it, so the root's limit holds for all of them
 * together.
 */
final class MemoryAccount {
  private final long limit;

  /** The root is the lock for the whole tree. */
  private final MemoryAccount root;

  private @Nullable MemoryAccount parent;
  private long own;
  private long withParts;

  MemoryAccount(long limit) {
    this.limit = limit;
    this.root = this;
  }

  private MemoryAccount(long limit, MemoryAccount parent) {
    this.limit = limit;
    this.root = parent.root;
    this.parent = parent;
  }

  MemoryAccount part(double fraction) {
    return new MemoryAccount((long) (limit * fraction), this);
  }

  /** Returns what this account then holds itself, or throws {@link LimitReached}. */
  long reserve(long bytes) {
    synchronized (root) {
      if (bytes > left()) {
        throw new LimitReached("memory limit reached");
      }
      add(bytes);
      return own;
    }
  }

  void release(long bytes) {
    synchronized (root) {
      add(-bytes);
    }
  }

  /** Takes this account and its parts out of those above it. It stays usable, by itself. */
  void close() {
    synchronized (root) {
      for (MemoryAccount above = parent; above != null; above = above.parent) {
        above.withParts -= withParts;
      }
      parent = null;
    }
  }

  long used() {
    synchronized (root) {
      return own;
    }
  }

  long left() {
    synchronized (root) {
      long left = Long.MAX_VALUE;
      for (MemoryAccount account = this; account != null; account = account.parent) {
        left = Math.min(left, account.limit - account.withParts);
      }
      return left;
    }
  }

  private void add(long bytes) {
    own += bytes;
    for (MemoryAccount account = this; account != null; account = account.parent) {
      account.withParts += bytes;
    }
  }
}

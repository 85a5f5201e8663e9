package org.tokenjump.spark.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.tokenjump.model.LimitReached;
import org.tokenjump.spark.runtime.JobFailures;
import org.tokenjump.spark.runtime.Stage;
import org.tokenjump.storage.CannotRun;

/**
 * Lets many instances run the same straight-line rules and still share their passes over a graph.
 * Each has a thread on the driver. When all of them wait for answers, one pass answers all who ask
 * the cheapest kind of question, so that they gather before the dear ones.
 */
final class Lockstep {
  private final List<SharedPass<?, ?>> passes = new ArrayList<>();
  private final JavaSparkContext spark;
  private int running;
  private boolean abandoned;

  Lockstep(JavaSparkContext spark) {
    this.spark = spark;
  }

  /** A kind of question, with the function that answers a list of them at once. */
  final class SharedPass<Q, A> {
    private final Function<List<Q>, List<A>> answerAll;
    private final List<Waiter<Q, A>> waiters = new ArrayList<>();

    private SharedPass(Function<List<Q>, List<A>> answerAll) {
      this.answerAll = answerAll;
    }

    List<A> ask(List<Q> questions) {
      if (questions.isEmpty()) {
        return List.of();
      }
      Waiter<Q, A> waiter = new Waiter<>(questions, new CompletableFuture<>());
      synchronized (Lockstep.this) {
        if (abandoned) {
          throw new CancellationException();
        }
        waiters.add(waiter);
        pause();
      }
      try {
        return waiter.answers().join();
      } catch (CompletionException failure) {
        throw JobFailures.meaningOf(failure);
      }
    }

    A askOne(Q question) {
      return ask(List.of(question)).get(0);
    }

    /** Runs under the lock, while every other thread waits. */
    private void answer() {
      running += waiters.size();
      answer(List.copyOf(waiters));
      waiters.clear();
    }

    /** If a limit stops the pass, each asks alone, as it may be the fault of one. */
    private void answer(List<Waiter<Q, A>> some) {
      try {
        List<A> answers =
            answerAll.apply(some.stream().flatMap(waiter -> waiter.questions().stream()).toList());
        int from = 0;
        for (Waiter<Q, A> waiter : some) {
          int to = from + waiter.questions().size();
          waiter.answers().complete(answers.subList(from, to));
          from = to;
        }
      } catch (Exception | Error failure) {
        // Spark throws checked exceptions without declaring them.
        if (some.size() > 1 && JobFailures.meaningOf(failure) instanceof LimitReached) {
          some.forEach(waiter -> answer(List.of(waiter)));
        } else {
          some.forEach(waiter -> waiter.answers().completeExceptionally(failure));
        }
      }
    }
  }

  private record Waiter<Q, A>(List<Q> questions, CompletableFuture<List<A>> answers) {}

  /** Declares a pass. Earlier ones count as cheaper. */
  <Q, A> SharedPass<Q, A> pass(String stage, Function<List<Q>, List<A>> answerAll) {
    SharedPass<Q, A> pass =
        new SharedPass<>(
            questions -> {
              Stage.begin(spark, stage);
              return answerAll.apply(questions);
            });
    passes.add(pass);
    return pass;
  }

  /** Applies a function, which may ask questions, to all inputs at once. */
  <T, R> List<R> map(List<T> inputs, Function<T, R> function) {
    synchronized (this) {
      running = inputs.size();
    }
    List<Thread> threads = new ArrayList<>();
    List<CompletableFuture<R>> results =
        inputs.stream()
            .map(
                input ->
                    CompletableFuture.supplyAsync(
                        () -> {
                          try {
                            return function.apply(input);
                          } finally {
                            pause();
                          }
                        },
                        task -> {
                          Thread thread = new Thread(task, "tokenjump-rules");
                          threads.add(thread);
                          thread.start();
                        }))
            .toList();
    try {
      synchronized (this) {
        while (true) {
          while (running > 0) {
            wait();
          }
          Optional<SharedPass<?, ?>> next =
              passes.stream().filter(pass -> !pass.waiters.isEmpty()).findFirst();
          if (next.isEmpty()) {
            // A question that came after this would wait for ever.
            abandoned = true;
            break;
          }
          next.get().answer();
        }
      }
      return results.stream().map(CompletableFuture::join).toList();
    } catch (InterruptedException interrupted) {
      abandon(threads);
      Thread.currentThread().interrupt();
      throw new CannotRun("interrupted");
    } catch (CompletionException failure) {
      throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
    }
  }

  /**
   * No pass will answer any more, so each thread is made to fail at its present or next question.
   */
  private synchronized void abandon(List<Thread> threads) {
    abandoned = true;
    passes.forEach(pass -> pass.waiters.forEach(waiter -> waiter.answers().cancel(false)));
    threads.forEach(Thread::interrupt);
  }

  private synchronized void pause() {
    running--;
    notifyAll();
  }
}

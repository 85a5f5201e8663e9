package org.tokenjump.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileName;

/**
 * Files on any Hadoop file system, by qualified paths as text. A fault of the storage is tried
 * again, and is {@link CannotRun} if it lasts.
 */
public final class Storage implements Serializable {
  private static final String LOCAL = "file:";
  private static final String SPARK_PREFIX = "spark.hadoop.";
  private static final FileSystem LOCAL_FILES = new PlainLocalFiles();

  private final @Nullable Host host;
  private transient @Nullable Configuration configuration;

  /** Writes the contents of a file. */
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  private interface Operation<T> {
    T on(FileSystem files, Path path) throws IOException;
  }

  /** The framework that the program runs under. It travels to each task. */
  public interface Host extends Serializable {
    Configuration configuration();

    /** Whether the calling thread's task has been killed. */
    boolean cancelled();
  }

  public Storage(@Nullable Host host) {
    this.host = host;
  }

  public static Storage withoutSpark() {
    return new Storage(null);
  }

  /** What a killed task has read or found may be cut short, and must not be kept. */
  public void stopIfCancelled() {
    if (host != null && host.cancelled()) {
      throw new CancellationException();
    }
  }

  public static String child(String folder, String relative) {
    return new Path(new Path(folder), new Path(null, null, relative)).toString();
  }

  public static Optional<String> parent(String path) {
    return Optional.ofNullable(new Path(path).getParent()).map(Path::toString);
  }

  public static String name(String path) {
    return FileName.lastPart(path);
  }

  /**
   * The path for messages: a local one without its scheme, and relative if it is below this folder.
   */
  public static String display(String path) {
    String here = LOCAL + System.getProperty("user.dir") + "/";
    return path.startsWith(here)
        ? path.substring(here.length())
        : path.startsWith(LOCAL) ? path.substring(LOCAL.length()) : path;
  }

  public static Content<OutputStream> text(Content<Writer> content) {
    return out -> {
      Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
      content.writeTo(writer);
      writer.flush();
    };
  }

  /** The absolute form of what a user typed. Only a leading scheme makes a colon special. */
  public String qualify(String typed) {
    if (typed.isEmpty()) {
      throw new CannotRun("a path is empty");
    }
    Path path =
        typed.matches("[A-Za-z][\\w+.-]*:/.*") ? new Path(typed) : new Path(null, null, typed);
    return Attempts.repeated(
        "reach", typed, () -> path.getFileSystem(configuration()).makeQualified(path).toString());
  }

  /** The path with local symbolic links resolved. */
  public String canonical(String path) {
    Optional<File> local = localFile(path);
    return local.isEmpty()
        ? path
        : attempt("resolve", path, (files, at) -> LOCAL + local.get().getCanonicalPath());
  }

  public Optional<SourceFile> find(String path) {
    return attempt(
        "read",
        path,
        (files, at) -> {
          try {
            return Optional.of(describe(files.getFileStatus(at)));
          } catch (FileNotFoundException missing) {
            return Optional.empty();
          }
        });
  }

  public boolean exists(String path) {
    return find(path).isPresent();
  }

  /** The contents of a folder by name; none if it does not exist. */
  public List<SourceFile> list(String folder) {
    return exists(folder)
        ? attempt("list", folder, (files, at) -> describe(folder, files.listStatus(at)))
        : List.of();
  }

  public ByteSource source(String path) {
    return source(path, 0, () -> {});
  }

  /** A file as it was listed. Reading it stops the run if it is no longer that. */
  public ByteSource source(SourceFile file) {
    return source(
        file.path(),
        file.size(),
        () -> {
          file.fault()
              .ifPresent(
                  fault -> {
                    throw new BadInput(display(file.path()), 0, fault);
                  });
          if (find(file.path()).filter(file::isStill).isEmpty()) {
            throw CannotRun.changed(file.path());
          }
        });
  }

  private ByteSource source(String path, long size, Runnable checkUnchanged) {
    return new ByteSource() {
      @Override
      public String name() {
        return display(path);
      }

      @Override
      public long size() {
        return size > 0 ? size : find(path).map(SourceFile::size).orElse(0L);
      }

      @Override
      public InputStream open(long offset) throws IOException {
        return GuardedInput.open(path, at -> openAt(path, at), offset, size, checkUnchanged);
      }
    };
  }

  private InputStream openAt(String path, long offset) throws IOException {
    FSDataInputStream stream = fileSystem(path).open(new Path(path), 1 << 13);
    try {
      if (offset > 0) {
        stream.seek(offset);
      }
      return stream;
    } catch (IOException failure) {
      stream.close();
      throw failure;
    }
  }

  /** Creates or replaces a file, and its folders. The content may be asked for again. */
  public void write(String path, Content<OutputStream> content) {
    Attempts.persist(
        () -> {
          writeOnce(path, true, content);
          return true;
        });
  }

  /**
   * Writes a file that the user has named. One that is there stays whole until the new one is,
   * unless it is a device or a pipe.
   */
  public void replace(String path, Content<OutputStream> content) {
    if (localFile(path)
        .filter(
            file ->
                file.getPath().matches("/dev/(std.*|fd/.*)") || (file.exists() && !file.isFile()))
        .isPresent()) {
      write(path, content);
      return;
    }
    String target = canonical(path);
    String draft = child(parent(target).orElseThrow(), "." + UUID.randomUUID() + ".part");
    try {
      write(draft, content);
      move(draft, target, false);
    } finally {
      delete(draft);
    }
  }

  void writeOnce(String path, boolean replace, Content<OutputStream> content) {
    GuardedOutput.fill(
        path, attempt("write", path, (files, at) -> files.create(at, replace, 1 << 16)), content);
  }

  /** Renames a draft, over any other file unless that is to be kept. Readers see either whole. */
  void move(String draft, String to, boolean keepExisting) {
    attempt(
        "write",
        to,
        (files, at) -> {
          Replacement.move(files, new Path(draft), at, keepExisting);
          return true;
        });
  }

  /** Renames a folder to a path that is free, in a folder that exists. */
  public void moveFolder(String from, String to) {
    if (!attempt(
        "move", from, (files, at) -> !files.exists(at) || files.rename(at, new Path(to)))) {
      throw new CannotRun("cannot move " + display(from) + " to " + display(to));
    }
  }

  public void createFolder(String path) {
    if (!attempt("create", path, FileSystem::mkdirs)) {
      throw new CannotRun(
          "cannot create the folder "
              + display(path)
              + "; is its parent a folder that you may write to?");
    }
  }

  public void delete(String path) {
    if (!attempt("remove", path, (files, at) -> files.delete(at, true) || !files.exists(at))) {
      throw new CannotRun("cannot remove " + display(path));
    }
  }

  public static Optional<File> localFile(String path) {
    return path.startsWith(LOCAL)
        ? Optional.of(new File(new Path(path).toUri().getPath()))
        : Optional.empty();
  }

  private <T> T attempt(String verb, String path, Operation<T> operation) {
    return Attempts.repeated(verb, path, () -> operation.on(fileSystem(path), new Path(path)));
  }

  private FileSystem fileSystem(String path) throws IOException {
    return path.startsWith(LOCAL) ? LOCAL_FILES : new Path(path).getFileSystem(configuration());
  }

  private Configuration configuration() {
    if (configuration == null) {
      configuration = host == null ? submitted() : host.configuration();
    }
    return configuration;
  }

  /** spark-submit hands its settings over as system properties. */
  private static Configuration submitted() {
    Configuration settings = new Configuration();
    for (String name : System.getProperties().stringPropertyNames()) {
      if (name.startsWith(SPARK_PREFIX)) {
        settings.set(name.substring(SPARK_PREFIX.length()), System.getProperty(name));
      }
    }
    return settings;
  }

  private static List<SourceFile> describe(String folder, FileStatus[] listing) throws IOException {
    Optional<File> local = localFile(folder);
    List<SourceFile> unlisted =
        local.isEmpty() ? List.of() : Unlisted.in(local.get(), folder, listing.length);
    return Stream.concat(Arrays.stream(listing).map(Storage::describe), unlisted.stream())
        .sorted(Comparator.comparing(SourceFile::path))
        .toList();
  }

  private static SourceFile describe(FileStatus status) {
    return new SourceFile(
        status.getPath().toString(),
        status.isDirectory(),
        status.getLen(),
        status.getModificationTime());
  }
}

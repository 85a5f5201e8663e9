package org.tokenjump.io.graph;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.FileName;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.text.Line;
import org.tokenjump.model.Text;

/** The formats that are not read, so that a refusal can name the one that a file seems to have. */
public final class ForeignFormats {
  private static final String ADVICE = "save the graph as GraphML or as an edge list";

  /**
   * @param endings as a pattern
   * @param sign what the first bytes of a binary format are, or else a line that a text format has
   */
  private record Foreign(String name, String endings, Pattern sign) {
    Foreign(String name, String endings, String sign) {
      this(name, endings, Pattern.compile(sign.isEmpty() ? "(?!)" : sign, Pattern.DOTALL));
    }
  }

  private static final List<Foreign> BINARY =
      List.of(
          new Foreign("an Excel 97 workbook, or an encrypted one", "xls", "\\xd0\\xcf\\x11\\xe0"),
          new Foreign("a 7-Zip archive", "7z", "7z\\xbc\\xaf"),
          new Foreign("a RAR archive", "rar", "Rar!\\x1a"),
          new Foreign("an SQLite database", "sqlite|gpkg", "SQLite format 3"),
          new Foreign("a NumPy array", "npy|npz", "\\x93NUMPY"),
          new Foreign("a Python pickle", "pkl|pickle|gpickle", "\\x80[\\x02-\\x05]"),
          new Foreign("a MATLAB file", "mat", "MATLAB \\d"),
          new Foreign("an HDF5 file", "h5|hdf5", "\\x89HDF"),
          new Foreign("an R data file", "rds|rda|rdata", "RD[ABX]\\d\\n|X\\n\\x00"),
          new Foreign("an Arrow or Feather table", "arrow|feather", "ARROW1|FEA1"),
          new Foreign("an ORC table", "orc", "ORC[^ -~]"),
          new Foreign("an Avro table", "avro", "Obj\\x01"),
          new Foreign("a graph-tool file", "gt", "\\xe2\\x9b\\xbe gt"),
          new Foreign("an OpenDocument spreadsheet", "ods", "PK.{28}mimetypeapplication/vnd.oasis"),
          new Foreign("a PDF", "", "%PDF-"));

  private static final List<Foreign> TEXT =
      List.of(
          new Foreign(
              "ASP or Prolog facts", "lp|asp", "[a-z]\\w*+\\([^()]*+\\)\\.(\\s++[a-z%].*)?"),
          new Foreign("GDF", "gdf", "(?i)(node|edge)def>.*"),
          new Foreign("LEDA's format", "gw|lgr|leda", "LEDA\\.GRAPH"),
          new Foreign("Cytoscape's SIF, with a relation between the ends", "sif", ""),
          new Foreign("LGL", "lgl", ""),
          new Foreign("UCINET's DL", "dl", "(?i)dl(\\s++n\\w?\\s*+=.*)?"),
          new Foreign("NetDraw's VNA", "vna", "(?i)\\*(node|tie) data"),
          new Foreign(
              "Network Workbench's NWB", "nwb", "(?i)\\*(nodes|(un)?directededges)(\\s++\\d++)?"),
          new Foreign("SteinLib's STP", "stp", "(?i)33D32945.*|SECTION Graph"),
          new Foreign(
              "TSPLIB's format",
              "tsp|hcp",
              "(EDGE_\\w++|NODE_COORD_SECTION|DIMENSION\\s*+:)\\s*+.*"),
          new Foreign("TNTP", "tntp", "<NUMBER OF \\w++>.*"),
          new Foreign("Tulip's TLP", "tlp", "\\(tlp\\s.*"),
          new Foreign("PDDL", "pddl", "\\(define\\b.*"),
          new Foreign("MiniZinc or AMPL data", "dzn", "(param |set )?\\w++\\s*+:?=.*;"),
          new Foreign("a Mermaid diagram", "mmd|mermaid", "(graph|flowchart) (TD|TB|LR|RL|BT);?"),
          new Foreign("a PlantUML diagram", "puml", "@startuml.*"),
          new Foreign("RDF", "nt|ttl", "@prefix\\s.*|<\\w++:[^>\\s]*+>\\s++<\\w++:.*\\."),
          new Foreign(
              "SQL or Cypher",
              "sql|cypher",
              "(?i)(insert into|create table)\\s.*\\(.*|(create|merge|match) \\(.*"),
          new Foreign("YAML", "ya?ml", "---|(nodes|edges|links):"),
          new Foreign("Ligra's format", "", "(Weighted)?(AdjacencyGraph|EdgeArray)"),
          new Foreign("gSpan's format", "", "t # \\d++"),
          new Foreign("a mesh in OFF or PLY", "off|ply", "OFF|end_header"),
          new Foreign("what igraph prints", "", "IGRAPH\\s.*"),
          new Foreign("nauty's dreadnaut input", "dre", "n\\s*+=\\s*+\\d++.*\\bg\\b.*"),
          new Foreign("nauty's digraph6", "d6", "(>>digraph6<<)?&[?-~]++"),
          new Foreign("plantri's ASCII code", "", "\\d++ [a-z]*+(,[a-z]*+){2,}+"),
          new Foreign(
              "a table drawn with rules, as in Markdown or a console",
              "",
              "(?=.*---)[-:|+ ]*[|+][-:|+ ]*+"),
          new Foreign(
              "HTML or LaTeX", "tex", "(?i)<(html|table|tr)\\b.*|\\\\(begin|documentclass)\\b.*"));

  private static final int LINES_SEARCHED = 12;
  private static final int LONGEST_SIGN = 2000;

  private ForeignFormats() {}

  /** Whether a file's ending says that it is a graph or a table in one of these. */
  public static boolean hasEnding(String file) {
    return byEnding(file, BINARY).or(() -> byEnding(file, TEXT)).isPresent();
  }

  /** Throws {@link BadInput} if the first bytes are those of a binary format. */
  static void refuseBinary(String file, String start) {
    for (Foreign format : BINARY) {
      if (format.sign.matcher(start).lookingAt()
          && start.chars().anyMatch(c -> c < '\t' || c > 127)) {
        throw new BadInput(
            file,
            1,
            "the file is "
                + format.name
                + ", which is none of the formats that --graph-format names; "
                + ADVICE);
      }
    }
  }

  /** Throws {@link BadInput} if one of the first lines gives a format away. */
  static void refuseByLines(Head head) {
    for (Line line :
        head.lines().stream().filter(any -> !any.isComment()).limit(LINES_SEARCHED).toList()) {
      for (Foreign format : TEXT) {
        if (line.text().length() < LONGEST_SIGN && format.sign.matcher(line.text()).matches()) {
          throw refusal(head.file(), line.number(), Text.excerpt(line.text()), format);
        }
      }
    }
  }

  static void refuseByEnding(String file) {
    byEnding(file, TEXT)
        .ifPresent(
            format -> {
              throw refusal(file, 1, "by its ending the file", format);
            });
  }

  private static Optional<Foreign> byEnding(String file, Collection<Foreign> formats) {
    String ending = FileName.of(file).ending();
    return formats.stream()
        .filter(format -> !ending.isEmpty() && ending.matches(format.endings))
        .findFirst();
  }

  private static BadInput refusal(String file, long line, String evidence, Foreign format) {
    return new BadInput(
        file,
        line,
        evidence
            + " looks like "
            + format.name
            + ", which is not read; "
            + ADVICE
            + ", or if its rows are edges, give --columns U,V or --graph-format edges");
  }
}

package org.pumpctl.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pumpctl.cli.backup.BackupCommand;
import org.pumpctl.cli.backup.RestoreCommand;
import org.pumpctl.cli.calc.CalcCommand;
import org.pumpctl.cli.init.InitCommand;
import org.pumpctl.cli.live.AlarmsCommand;
import org.pumpctl.cli.live.CalibrateCommand;
import org.pumpctl.cli.live.DashboardCommand;
import org.pumpctl.cli.live.HistoryCommand;
import org.pumpctl.cli.live.NotifyCommand;
import org.pumpctl.cli.live.PumpCommands;
import org.pumpctl.cli.live.SetCommand;
import org.pumpctl.cli.live.SettingCommands;
import org.pumpctl.cli.live.WatchCommand;
import org.pumpctl.cli.report.ReportCommand;
import org.pumpctl.cli.run.DemoCommand;
import org.pumpctl.cli.run.ReplayCommand;
import org.pumpctl.cli.run.RunCommand;
import org.pumpctl.cli.run.SafeOffCommand;
import org.pumpctl.cli.run.SimulateCommand;
import org.pumpctl.cli.setup.CheckCommand;
import org.pumpctl.cli.setup.DoctorCommand;
import org.pumpctl.cli.setup.DrivesCommand;
import org.pumpctl.cli.setup.ProbeCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help.Ansi;

/** The {@code pumpctl} command. */
@Command(
    name = "pumpctl",
    description = "Pump-station controller. Try: pumpctl demo",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    footerHeading = "%nExamples:%n",
    footer = {"  pumpctl init", "  pumpctl status", "  pumpctl set --help"})
public final class Main implements Program {

  /** The commands that describe the others. */
  private static final List<String> NEED_ALL = List.of("help", "completion");

  private final Terminal terminal;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  public static void main(String[] args) {
    // Unlike System.out, a bare stream lets a write to a closed pipe be noticed.
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    System.exit(run(System.in, out, System.err, System.getenv(), args));
  }

  /** Runs a command, and returns its exit code. */
  public static int run(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Map<String, String> environment,
      String... args) {
    return execute(new Terminal(in, out, err, environment), args);
  }

  @Override
  public int run(Terminal streams, String... args) {
    return execute(streams, args);
  }

  private static int execute(Terminal terminal, String... args) {
    Subcommand plain = PlainCall.of(terminal, args);
    int code = plain == null ? parseAndRun(terminal, args) : call(terminal, plain);
    if (terminal.out().checkError() && code == ExitCode.OK) {
      terminal.error("the output could not be written");
      return ExitCode.SOFTWARE;
    }
    return code;
  }

  private static int call(Terminal terminal, Subcommand command) {
    try {
      return command.call();
    } catch (Exception e) {
      return terminal.report(e);
    }
  }

  private static int parseAndRun(Terminal terminal, String... args) {
    return commands(terminal, args.length == 0 ? "" : args[0])
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setExpandAtFiles(false)
        .setColorScheme(
            CommandLine.Help.defaultColorScheme(terminal.drawable() ? Ansi.ON : Ansi.OFF))
        .setParameterExceptionHandler(
            (e, given) -> {
              if (args.length == 0) {
                e.getCommandLine().usage(terminal.err());
                return ExitCode.USAGE;
              }
              terminal.error(String.valueOf(e.getMessage()));
              CommandLine.UnmatchedArgumentException.printSuggestions(e, terminal.err());
              String command = e.getCommandLine().getCommandSpec().qualifiedName();
              terminal.err().println("See: " + command + " --help");
              return ExitCode.USAGE;
            })
        .setExecutionExceptionHandler((e, command, parsed) -> terminal.report(e))
        .execute(args);
  }

  /**
   * Reading every command's options takes long, so a word that names one brings in just that one.
   */
  static CommandLine commands(Terminal terminal, String word) {
    List<Class<?>> named =
        commandTypes().stream()
            .filter(
                type ->
                    !NEED_ALL.contains(word)
                        && type.getAnnotation(Command.class).name().equals(word))
            .toList();
    CommandLine root = new CommandLine(new Main(terminal));
    (named.isEmpty() ? commandTypes() : named)
        .forEach(type -> root.addSubcommand(new CommandLine(type)));
    return root;
  }

  private static List<Class<?>> commandTypes() {
    return List.of(
        DemoCommand.class,
        InitCommand.class,
        CheckCommand.class,
        DoctorCommand.class,
        ProbeCommand.class,
        RunCommand.class,
        PumpCommands.Status.class,
        WatchCommand.class,
        DashboardCommand.class,
        AlarmsCommand.class,
        HistoryCommand.class,
        ReportCommand.class,
        BackupCommand.class,
        RestoreCommand.class,
        SettingCommands.Get.class,
        SetCommand.class,
        SettingCommands.Confirm.class,
        SettingCommands.Undo.class,
        SettingCommands.Reload.class,
        CalibrateCommand.class,
        PumpCommands.Hand.class,
        PumpCommands.Off.class,
        PumpCommands.Auto.class,
        PumpCommands.Disable.class,
        PumpCommands.Enable.class,
        PumpCommands.Reset.class,
        NotifyCommand.class,
        SafeOffCommand.class,
        SimulateCommand.class,
        ReplayCommand.class,
        CalcCommand.class,
        DrivesCommand.class,
        HelpCommands.Keys.class,
        HelpCommands.Completion.class,
        CommandLine.HelpCommand.class);
  }

  @Override
  public Terminal terminal() {
    return terminal;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"pumpctl " + Objects.requireNonNullElse(version, "unpackaged")};
    }
  }
}

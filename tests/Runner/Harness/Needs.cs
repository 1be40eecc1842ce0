namespace Simulazione.Runner.Tests;

internal static class Needs
{
    /// <summary>Skips the test, visibly, when something is absent. Where every tool is required, it fails instead.</summary>
    public static void That(bool isPresent, string what)
    {
        Assert.True(isPresent || Environment.GetEnvironmentVariable("SIMULAZIONE_REQUIRE_TOOLS") != "1", $"This test needs {what}.");
        Skip.IfNot(isPresent, $"Needs {what}.");
    }

    public static void Linux() => That(OperatingSystem.IsLinux(), "Linux");
}

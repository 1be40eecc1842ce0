using System.Text;
using Simulazione.Loader.Data;

namespace Simulazione.Loader.Tests.Data;

public class DataReaderTests
{
    [Theory]
    [InlineData("1.5\n2\n1234.25\n", "")]
    [InlineData("time\r\n1.5\r\n2\r\n1234.25", "")]
    [InlineData("time\r1.5\r2\r1234.25\r\r\r", "")]
    [InlineData("durata\n1,5\n2\n1234,25\n", "")]
    [InlineData("1,5\n2\n1.234,25\n", "")]
    [InlineData("Durata, min\n1,5\n2\n1234,25\n", "")]
    [InlineData("service time\n1,5\n2\n1\u00A0234,25\n", "")]
    [InlineData("time\n1.5\n2\n1'234.25\n", "")]
    [InlineData("time\n1.5\n2\n\"1,234.25\"\n", "")]
    [InlineData("time\n1.5E+00\n2E+00\n1.23425E+03\n", "")]
    [InlineData("time\n１.５\n2\n1234.25\n", "")]
    [InlineData("time\n€1.5\n€2\n€1234.25\n", "")]
    [InlineData("1.5, 2, 1234.25\n", "")]
    [InlineData("1.5 2 1234.25", "")]
    [InlineData("who,time\nAda,1.5\n\"Bo, \"\"B\"\"\n2nd\",2\n5\" disk,1234.25\n", "")]
    [InlineData("id;Zeit\n1;1,5\n2;2\n3;1.234,25\n;\n;\n", "column=zeit")]
    [InlineData("id\ttime\t\n1\t1,5\t\n2\t2\t\n3\t1234,25\t\n", "column=2")]
    [InlineData("id   time\n 1    1.5\n 2    2\n10 1234.25\n", "column=time")]
    [InlineData("# id time\n1 1,5\n2 2\n3 1234,25\n", "column=time")]
    [InlineData("id|time\n1|1.5\n2|2\n3|1234.25\n", "column=time")]
    [InlineData("sep=;\nid;time\n1;1.5\n2;2\n3;1234.25\n", "column=time")]
    [InlineData("id, tags, time\n1, a;b, 1.5\n2, c;d, 2\n3, e;f, 1234.25\n", "column=time")]
    [InlineData("Calls, March 2026\nExported;02.03.2026\n\nid;time\n1;1,5\n2;2\n3;1234,25\n", "column=time")]
    [InlineData("Rows;3\n\nwho;time\nA;1,5\nB;2\n\nC;1234,25\n", "")]
    [InlineData("# Exported: 2026-01-01\nCalls\n\ntime\n(min)\n1.5\n2\n1234.25\n", "")]
    [InlineData("Details,Values\nwho,time\nA,1.5\nB,2\nC,1234.25\nTotal,1237.75\nMean,412.58\n", "")]
    [InlineData("id, SERVICE Time (min) \n1,1.5\n2,2\n3,1234.25\n", "column=service_time")]
    [InlineData("id;attivita\u0300\n1;1,5\n2;2\n3;1234,25\n", "column=Attività")]
    [InlineData("who,2025,2026\nA,7,1.5\nB,8,2\nC,9,1234.25\n", "column=2026")]
    [InlineData("\"n\" \"time\"\n\"1\" 7 1.5\n\"2\" 8 2\n\"3\" 9 1234.25\n", "column=time")]
    [InlineData("\"time\"\t\"n\"\n\"Ada\"\t1.5\t7\n\"Bo\"\t2\t8\n\"Cy\"\t1234.25\t9\n", "column=time")]
    [InlineData("time\tcost\n1\t1.5\t7\n2\t2\t8\n3\t1234.25\t9\n", "column=time")]
    [InlineData("id\ttime\n1\t1.5\tok\n2\t2\tok\n3\t1234.25\tlate\n", "column=time")]
    [InlineData("\"x\"\n\"1\" 1.5\n\"2\" 2\n\"3\" 1234.25\n", "")]
    [InlineData("\"\",\"x\"\n\"1\",1.5\n\"2\",2\n\"3\",1234.25\n", "")]
    [InlineData(",time\n0,1.5\n7,2\n3,1234.25\n", "")]
    [InlineData("Unnamed: 0,time\n0,1.5\n1,2\n2,1234.25\n", "")]
    [InlineData(",0\n0,1.5\n1,2\n2,1234.25\n", "")]
    [InlineData("0\n1.5\n2\n1234.25\n", "header=1")]
    [InlineData("```csv\nid,time\n1,1.5\n2,2\n3,1234.25\n```\n", "column=time")]
    public void Every_way_of_saving_gives_the_same_numbers(string text, string options) =>
        Assert.Equal([1.5, 2, 1234.25], Read(text, options).Values);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Encodings_are_recognised(string name, bool marked)
    {
        const string Text = "Größe in €;città\n1,5;2\n";
        var encoding = TextDecoder.Named(name)!;
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text)];

        Assert.Equal(new DecodedText(Text, name == "windows-1252", false), TextDecoder.Decode(bytes));
    }

    [Fact]
    public void A_stray_byte_does_not_garble_the_rest() =>
        Assert.Equal("città è", TextDecoder.Decode([.. "città "u8, 0xE8]).Text);

    [Fact]
    public void Another_code_page_is_asked_for_and_then_used()
    {
        var bytes = TextDecoder.Named("cp1251")!.GetBytes("id;время\n1;2,5\n");

        Assert.Contains(
            "encoding:",
            Assert.Throws<DataFileException>(() => DataReader.Read(bytes, "a.csv", Options("column=время"))).Message);
        Assert.Equal([2.5], DataReader.Read(bytes, "a.csv", Options("column=время encoding=cp1251")).Values);
    }

    [Theory]
    [InlineData("\u22121.5", -1.5)]
    [InlineData("(1.5)", -1.5)]
    [InlineData("1.5-", -1.5)]
    [InlineData("12.5%", 0.125)]
    [InlineData("=\"007\"", 7)]
    [InlineData("1.234.567", 1234567)]
    [InlineData("0.125", 0.125)]
    public void Spellings_of_a_number(string cell, double value) => Assert.Equal([value], Read($"x\n{cell}\n").Values);

    [Theory]
    [InlineData("0:03:25", "", 205)]
    [InlineData("26:00:00", "", 93_600)]
    [InlineData("0:03:25,5", "", 205.5)]
    [InlineData("0.03.25", "", 205)]
    [InlineData("3:25.5", "", 205.5)]
    [InlineData("3:25", "clock=m:ss", 205)]
    [InlineData("3:25", "clock=h:mm", 12_300)]
    [InlineData("12:15 AM", "", 900)]
    [InlineData("1:15:00 pm", "", 47_700)]
    [InlineData("1 days 00:03:25", "", 86_605)]
    [InlineData("1.00:03:25", "", 86_605)]
    [InlineData("1-02:00:00", "", 93_600)]
    [InlineData("2-03:30", "", 185_400)]
    [InlineData("500000\u00B5s", "", 0.5)]
    [InlineData("250000 \u03BCs", "", 0.25)]
    [InlineData("3 min 25 s", "", 205)]
    [InlineData("3m25s", "", 205)]
    [InlineData("1,5 Std", "", 5400)]
    [InlineData("PT3M25S", "", 205)]
    [InlineData("P1DT1H", "", 90_000)]
    public void Durations_come_in_seconds(string cell, string options, double seconds)
    {
        var column = Read($"id;x\n1;{cell}\n", "column=x " + options);

        Assert.Equal((DataKind.Durations, seconds), (column.Kind, column.Values.Single()));
    }

    [Theory]
    [InlineData("2026-03-12 23:30", "2026-03-13 01:00:00", "")]
    [InlineData("2026-03-12T23:30:00+01:00", "2026-03-13T00:00:00Z", "")]
    [InlineData("2026-03-12 23:30:00.000 +0530", "2026-03-12 14:30:00 -05:00", "")]
    [InlineData("2026-03-12 23:30:00 CET", "2026-03-13 02:00:00 CEST", "")]
    [InlineData("2026-03-12 23:30 GMT+2", "2026-03-13 04:30 UTC+5:30", "")]
    [InlineData("2026-03-12 23:30 IST", "2026-03-13 01:00 IST", "")]
    [InlineData("2026-03-12 11:30 PM EST", "2026-03-13 2:00 AM EDT", "")]
    [InlineData("[12/Mar/2026:23:30:00 +0100]", "[13/Mar/2026:00:00:00 +0000]", "")]
    [InlineData("Thu Mar 12 23:30:00 CET 2026", "Fri Mar 13 2026 01:00:00 GMT+0100 (Central European Time)", "")]
    [InlineData("12/03/2026 23:30", "13/03/2026 01:00", "")]
    [InlineData("12/03/2026 23.30.00", "13/03/2026 01.00.00", "")]
    [InlineData("3/12/2026 11:30 PM", "3/13/26 1:00 AM", "")]
    [InlineData("12.03.2026 23:30", "13.03.2026 01:00", "")]
    [InlineData("12 Mar 2026 23:30", "March 13, 2026 01:00", "")]
    [InlineData("12-mar-26 23:30", "Fr, 13. März 2026 01:00", "")]
    public void Time_stamps_count_from_the_first(string one, string other, string options)
    {
        var column = Read($"id;at\n1;{one}\n2;{other}\n", "column=at " + options);

        Assert.Equal([0, 5400], column.Values);
        Assert.Equal(new DateTime(2026, 3, 12, 23, 30, 0), column.Origin);
    }

    [Theory]
    [InlineData("at\n03/04/2026\n04/04/2026\n", "date_order=dmy", 0, 86_400)]
    [InlineData("at\n03/04/2026\n04/04/2026\n", "date_order=mdy", 0, 31 * 86_400)]
    [InlineData("at\n2026-03-02 09:00\n2026-03-02 08:00\n", "origin=midnight", 8 * 3600, 9 * 3600)]
    [InlineData("at\n2026-03-02 08:00\n2026-03-02 09:00\n", "origin=2026-03-02T07:00", 3600, 7200)]
    [InlineData("day;time\n02.03.2026;23:00:00\n03.03.2026;01:00:00\n", "column=day+time", 0, 7200)]
    [InlineData("x\n1,234\n2,500\n", "decimal=comma", 1.234, 2.5)]
    [InlineData("x\n1,234\n2,500\n", "decimal=point", 1234, 2500)]
    [InlineData("x;y\n1.234;0,5\n950;1,5\n", "column=x", 1234, 950)]
    [InlineData("1,17\n2,5\n", "column=2", 17, 5)]
    [InlineData("1,17\n2,5\n", "decimal=comma", 1.17, 2.5)]
    [InlineData("\"x\"\n\"1\" 291\n\"2\" 360\n", "", 291, 360)]
    [InlineData(
        "::1 - - [13/Mar/2026:08:15:00 +0100] \"GET / HTTP/1.1\" 200 5 \"Any/5.0 (X11; Linux, like Gecko)\"\n"
            + "::1 - - [13/Mar/2026:08:15:07 +0100] \"GET /a HTTP/1.1\" 404 - \"Any/5.0 (X11; Linux, like Gecko)\"\n",
        "column=4",
        0,
        7)]
    [InlineData("wait (mm:ss)\n3:25\n0:10\n", "", 205, 10)]
    public void Options_and_surroundings_settle_doubts(string text, string options, double first, double second) =>
        Assert.Equal([first, second], Read(text, options).Values);

    [Theory]
    [InlineData("x\n1,234\n2,500\n", "", 2, "`decimal: comma`")]
    [InlineData("x\n950\n1.234\n", "", 3, "`decimal: point`")]
    [InlineData("x;y\n1.234;a\n2.500;b\n", "", 2, "`decimal: comma`")]
    [InlineData("at\n03/04/2026\n", "", 2, "`date_order: dmy`")]
    [InlineData("x\n3:25\n", "", 2, "`clock: m:ss`")]
    [InlineData("1,17\n2,5\n", "", 1, "`separator: comma`")]
    [InlineData("100 200\n101 350\n", "", 1, "`separator: none`")]
    [InlineData("x;y\n1.5;a\n2,5;b\n", "", 3, "decimal comma")]
    [InlineData("x\n1.5\n", "decimal=comma", 2, "decimal point")]
    [InlineData("id,x\n1,2\n2,3,5\n3,4\n", "column=x", 3, "decimal comma")]
    [InlineData("a b c\n1 2 3\n4 6\n7 8 9\n", "column=b", 3, "fewer cells")]
    [InlineData("x;y\n2,5;a\n01.05.2026;b\n3,5;c\n", "", 3, "turned a number into a date")]
    [InlineData("at\n2026-03-02 08:00 IST\n2026-03-02 09:00 GMT\n", "", 3, "no single meaning")]
    [InlineData("id,x\n1,2,5\n2,3,5\n3,4,5\n", "column=x", 2, "decimal comma")]
    [InlineData("x\n2 kg\n3 g\n", "", 3, "not the same kind")]
    [InlineData("a,b\n1,2\n", "", 1, "`column: b`")]
    [InlineData("a,b\n1,2\n", "column=c", 1, "'a', 'b'")]
    [InlineData("a,a\n1,2\n", "column=a", 1, "both called")]
    [InlineData("a,b\nx,2\ny,3\n", "column=a", 2, "'x' is not a number")]
    [InlineData("a,b\n1,\"x\n2,y\n3,z\n", "column=a", 2, "never closed")]
    [InlineData("x\n1\n<<<<<<< HEAD\n2\n=======\n3\n>>>>>>> other\n", "", 3, "merge-conflict")]
    [InlineData("a,b\n", "column=a", 1, "no data")]
    [InlineData(" \n", "", 1, "empty")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005", "", 1, "neither text")]
    [InlineData("version https://git-lfs.github.com/spec/v1\nsize 12\n", "", 1, "git lfs pull")]
    public void What_is_ambiguous_or_broken_is_refused_with_its_line_and_mend(string text, string options, int line, string words)
    {
        var problem = Assert.Throws<DataFileException>(() => Read(text, options));

        Assert.Contains(words, problem.Message);
        Assert.Equal(line, problem.Place.Line);
    }

    [Fact]
    public void A_command_is_told_of_a_flag() =>
        Assert.Contains(
            "`--date-order dmy`",
            Assert
                .Throws<DataFileException>(() => DataReader.Read("at\n03/04/2026"u8.ToArray(), "a.csv", new DataOptions(OptionStyle.Flag)))
                .Message);

    [Theory]
    [InlineData(
        "who,x\nA,n/a\nB,1\nC,\nD,about 3\nE,2\nF,#DIV/0!\n",
        "skipped 4 cells of column 'x' and read 2: line 2 has 'n/a', line 4 is empty")]
    [InlineData("x\nabout 3\n1\n\n2\n", "skipped 2 cells")]
    [InlineData("who,x\nA,1\nB,2\nSumme,3\n", "1 summary row: line 4")]
    public void Skipped_cells_are_counted(string text, string notice)
    {
        var column = Read(text);

        Assert.Equal([1, 2], column.Values);
        Assert.Contains(notice, Assert.Single(column.Notices));
    }

    [Theory]
    [InlineData("46083.3\n46083.4\n46084\n46084.1\n46090", "serial numbers")]
    [InlineData("3\n1\n2\n1\n9\n16", "the sum of those above")]
    [InlineData("1.250\n2.500", "`decimal: comma`")]
    public void Suspicious_numbers_are_read_with_a_warning(string text, string notice) =>
        Assert.Contains(notice, Assert.Single(Read(text).Notices));

    [Fact]
    public void A_label_that_merely_sounds_like_a_summary_is_data() =>
        Assert.Equal([1, 2, 3], Read("priorità;x\nMedia;1\nAlta;2\nMedia;3\n").Values);

    [Fact]
    public void Sizes_are_limited()
    {
        Assert.Contains(
            "64 MB",
            Assert.Throws<DataFileException>(() => DataReader.Read(new byte[DataLimits.FileBytes + 1], "a.csv", Options(""))).Message);
        Assert.Contains(
            "cells",
            Assert.Throws<DataFileException>(() => Read(string.Concat(Enumerable.Repeat("1;", 20_000)), "separator=;")).Message);
        Assert.Contains("letters", Assert.Throws<DataFileException>(() => Read(new string('1', 40_000))).Message);
    }

    [Fact]
    public void Jumbled_text_gives_finite_values_or_a_problem()
    {
        string[] pieces =
        [
            "1",
            "23",
            "456",
            ",",
            ";",
            ".",
            ":",
            "\t",
            " ",
            "\n",
            "\n",
            "\n",
            "\r",
            "\"",
            "-",
            "/",
            "x",
            "e",
            "2026",
            "min",
            "# ",
            "T",
            "Total",
            "+",
            "%",
            "0",
        ];
        var (random, read) = (new Random(1), 0);
        for (var round = 0; round < 5000; round++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(40)));
            var failure = Record.Exception(() =>
                Assert.All(Read(text, round % 2 == 0 ? "" : "column=1").Values, value => Assert.True(double.IsFinite(value))));
            Assert.True(failure is null or DataFileException, $"{text}: {failure}");
            read += failure is null ? 1 : 0;
        }

        Assert.InRange(read, 200, 4800);
    }

    internal static DataOptions Options(string options) => options.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Aggregate(new DataOptions(OptionStyle.Key), (all, option) => all.With(option.Split('=')[0], option.Split('=')[1]));

    private static DataColumn Read(string text, string options = "") =>
        DataReader.Read(Encoding.UTF8.GetBytes(text), "a.csv", Options(options));
}

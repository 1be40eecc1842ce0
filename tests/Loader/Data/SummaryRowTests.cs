using System.Text;
using Simulazione.Loader.Data;

namespace Simulazione.Loader.Tests.Data;

public class SummaryRowTests
{
    // Rows are divided by bars here. Every table's data is 4, 9, 6, 7, 3, 8 in column x.
    [Theory]
    [InlineData("t,x|N,4|N,9|N,6|N Total,19|S,7|S,3|S,8|S Total,18|Grand Total,37")]
    [InlineData("t,x|N,4|Total N,4|S,9|S,6|S,7|S,3|S,8|Total S,33")]
    [InlineData("t,x|Total north,19|a,4|b,9|c,6|Total south,18|d,7|e,3|f,8")]
    [InlineData("t,who,x|N,a,4|N,b,9|N,c,6|N,Total,19|S,d,7|S,e,3|S,f,8|S,Total,18")]
    [InlineData("t,x|N,4|N,9|N,6|N Max,9|S,7|S,3|S,8|S Max,8")]
    [InlineData("t,x|a,4|b,9|c,6|Mean,6.33|d,7|e,3|f,8|Mean,6")]
    [InlineData("t,x|a,4|b,9|c,6|,19|d,7|e,3|f,8|,18|,37")]
    [InlineData("t,x|a,4|b,9|c,6|d,7|e,3|f,8||,37|,6.2")]
    [InlineData("t,x|a,4|b,9|c,6|d,7|e,3|f,8|,6.17")]
    [InlineData("x|4|9|6|7|3|8|37")]
    [InlineData("x|4|9|6|7|3|8|6.17|37|9")]
    [InlineData("t,x|Total,4|Partial,9|Total,6|Partial,7|Partial,3|Total,8|Total,37")]
    [InlineData("t,n,x|a,10,4|b,20,9|c,5,6|Total,35,7.14|d,1,7|e,2,3|f,7,8|Total,10,6.9")]
    [InlineData("t,x|a,4|b,9|c,6|d,7|e,3|f,8|Total,5120")]
    public void Summaries_are_left_out_with_a_notice(string table)
    {
        var column = Read(table);

        Assert.Equal([4, 9, 6, 7, 3, 8], column.Values);
        Assert.Contains("summary row", Assert.Single(column.Notices));
    }

    [Theory]
    [InlineData("id,t,x|1,Total,4|2,Partial,9|3,Partial,6|4,Total,7|5,Partial,3|6,Total,8")]
    [InlineData("t,x|Partial,4|Partial,2|Total,6|Partial,7|Total,3|Total,8")]
    [InlineData("t,x|Total knee,4|Hip,9|Total knee,6|Total Recall,7|Max,3|Social Media,8")]
    [InlineData("t,x|a,1|,2|b,1|,4|c,3|,8")]
    [InlineData("x|1|1|2|4|8|15")]
    public void A_category_or_a_chance_sum_is_data(string table)
    {
        var column = Read(table);

        Assert.Equal(6, column.Values.Length);
        Assert.Empty(column.Notices);
    }

    [Fact]
    public void A_subtotal_of_rounded_values_adds_up() =>
        Assert.Equal([10.3, 20.3, 30.3, 5, 6], Read("t,x|a,10.3|b,20.3|c,30.3|Team total,61|d,5|e,6").Values);

    [Fact]
    public void A_lone_total_that_does_not_add_up_is_kept_with_a_notice()
    {
        var column = Read("id,t,x|1,Partial,4|2,Total,9|3,Partial,6");

        Assert.Equal([4, 9, 6], column.Values);
        Assert.Contains("line 3 is labelled 'Total', but", Assert.Single(column.Notices));
    }

    [Fact]
    public void Random_categories_called_total_keep_their_rows()
    {
        var random = new Random(1);
        for (var round = 0; round < 200; round++)
        {
            var values = Enumerable.Range(0, 40).Select(_ => (double)random.Next(1, 10)).ToList();
            var rows = values.Select((value, index) => $"{(index % 8 == 3 || random.Next(4) == 0 ? "Total" : "Partial")},{value}");

            Assert.Equal(values, Read("t,x|" + string.Join('|', rows)).Values);
        }
    }

    private static DataColumn Read(string table) =>
        DataReader.Read(Encoding.UTF8.GetBytes(table.Replace('|', '\n')), "a.csv", DataReaderTests.Options("column=x"));
}

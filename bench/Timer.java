import com.google.gson.*;
import java.io.*;
import java.nio.file.*;
import java.util.*;
import org.apache.velocity.*;
import org.apache.velocity.app.VelocityEngine;

/** Prints page.vm of a folder with its model.json, and then, for each line it reads, the renders a second of one round. */
public class Timer {
    /** So that $section.getTitle() works, as it does on a bean. */
    public static class Bean extends LinkedHashMap<String, Object> {
        public Object getTitle() { return get("title"); }
    }

    public static void main(String[] args) throws Exception {
        VelocityEngine engine = new VelocityEngine();
        engine.setProperty("runtime.log.logsystem.class", "org.apache.velocity.runtime.log.NullLogChute");
        engine.setProperty("file.resource.loader.path", args[0]);
        engine.setProperty("file.resource.loader.cache", "true");
        Bean model = (Bean) toJava(JsonParser.parseString(Files.readString(Path.of(args[0], "model.json"))));
        System.out.println(new Gson().toJson(render(engine, model)));
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
        for (String milliseconds; (milliseconds = in.readLine()) != null; ) {
            long start = System.nanoTime(), end = start + Long.parseLong(milliseconds) * 1_000_000, count = 0;
            for (; System.nanoTime() < end; count++) render(engine, model);
            System.out.println(count * 1e9 / (System.nanoTime() - start));
        }
    }

    static String render(VelocityEngine engine, Bean model) {
        StringWriter page = new StringWriter();
        engine.getTemplate("page.vm").merge(new VelocityContext(new VelocityContext(model)), page);
        return page.toString();
    }

    static Object toJava(JsonElement json) {
        if (json.isJsonNull()) return null;
        if (json.isJsonArray()) return new ArrayList<>(json.getAsJsonArray().asList().stream().map(Timer::toJava).toList());
        if (json instanceof JsonPrimitive value) {
            return value.isBoolean() ? value.getAsBoolean() : value.isString() ? value.getAsString() : (Object) value.getAsInt();
        }
        Bean bean = new Bean();
        json.getAsJsonObject().asMap().forEach((key, value) -> bean.put(key, toJava(value)));
        return bean;
    }
}

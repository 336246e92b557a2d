import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.*;

/** Prints methods.txt: each class with the names and parameter counts of its public methods. */
public class Methods {
    public static void main(String[] args) {
        for (Class<?> type : List.of(String.class, Character.class, Integer.class, Long.class, Double.class,
                BigInteger.class, BigDecimal.class, ArrayList.class, LinkedHashMap.class)) {
            Set<String> methods = new TreeSet<>();
            for (Method method : type.getMethods()) {
                if (method.getDeclaringClass() != Object.class && !method.isBridge()) {
                    methods.add(method.getName() + "/" + method.getParameterCount());
                }
            }
            System.out.println(type.getSimpleName() + " " + String.join(" ", methods));
        }
    }
}

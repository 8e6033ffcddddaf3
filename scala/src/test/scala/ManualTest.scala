import io.drl.akka.support.{OneLineScenario, Patience}
import java.io.ByteArrayOutputStream
import java.nio.file.{Files, Path}
import java.util.concurrent.CompletableFuture
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

/** Runs the examples of the manual's page on Scala. */
class ManualTest extends OneLineScenario {
  @Test def thePageShowsTheseFiles(): Unit = {
    val shown = "(?ms)^```scala\\R(import .*?)^```".r.findAllMatchIn(read("../src-docs/scala.md")).map(_.group(1))
    assertEquals(List("Example", "Shouting", "Bang3").map(name => read(s"src/test/scala/$name.scala")), shown.toList)
  }

  @Test def theOneLineCollects(): Unit = {
    val output = new ByteArrayOutputStream
    val run = CompletableFuture.runAsync(() => Console.withOut(output)(Example.main(Array())))
    Patience.await("the example's end").until(() => Boolean.box(run.isDone))
    run.join()
    assertEquals("500 forgotten actors were collected", output.toString.trim)
  }

  @Test def theWorkerAnswersAndGoes(): Unit = {
    val screen = kit.createTestProbe[String]()
    val before = stats().collectedActors
    val manager = kit.spawn(Shouting.manager(screen.getRef()))
    manager ! Shouting.Shout("hello")
    screen.expectMessage("HELLO")
    Patience.await("the worker's end").untilAsserted(() => assertEquals(before + 1, stats().collectedActors))
    kit.stop(manager)
  }

  private def read(file: String) = Files.readString(Path.of(file))
}

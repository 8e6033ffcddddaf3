package scaladsl

import akka.actor.typed._
import akka.actor.typed.scaladsl.{AbstractBehavior, ActorContext, Behaviors}
import akka.persistence.typed.scaladsl.{Effect, EventSourcedBehavior}
import akka.persistence.typed.{PersistenceId, RecoveryCompleted}
import io.drl.akka.support.{OneLineScenario, Patience}
import io.drl.akka.{DRL, Refob}
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import scala.collection.mutable

/** What the collector makes of the classes that Scala's compiler writes. */
class ScalaBehaviorsTest extends OneLineScenario {
  override protected def settings(): String = """
    akka.persistence.journal.plugin = akka.persistence.journal.inmem
    akka.persistence.snapshot-store.plugin = akka.persistence.no-snapshot-store
  """

  @Test def casesForOtherSignalsNeedNoConsent(): Unit = {
    startWith(Signals.deaf)
    assertLeft()
  }

  @Test def everyCaseThatMayMatchPostStopNeedsIt(): Unit = {
    startWith(Signals.hearing)
    assertLeft(Signals.hearing.keys.toSeq: _*)
    assertEquals(Signals.hearing.size.toLong, stats().actorsAwaitingConsent.toLong)
    assertEquals(0, Signals.guardsRun)
  }

  @Test def aChildThatIsLookedUpStays(): Unit = {
    startWith(Map("by-name" -> ByName(), "by-list" -> ByList(), "by-trait" -> ByTrait(), "never" -> NeverLooks()),
      keep = true)
    assertLeft("by-name", "by-name/child", "by-list", "by-list/child", "by-trait", "by-trait/child", "never")
  }

  @Test def refobsInScalasStateKeepTheirActorsUntilTheyAreDropped(): Unit = {
    val echoes = kit.createTestProbe[String]()
    val holder = kit.spawn(Holder(echoes.getRef()))
    top = holder.path
    holder ! "send"
    echoes.receiveSeveralMessages(Holder.Places.size)
    assertLeft(Holder.Places: _*)
    holder ! "send"
    echoes.receiveSeveralMessages(Holder.Places.size)
    holder ! "drop"
    assertLeft()
    kit.stop(holder)
  }

  private def startWith(children: Map[String, Behavior[String]], keep: Boolean = false): Unit = {
    val spawned = kit.createTestProbe[String]()
    start(Spawner(children, keep, spawned.getRef())) ! "spawn"
    spawned.expectMessage(Patience.LIMIT, "spawned")
  }
}

/** It waits for a message, since the named children that a top actor starts with always stay. */
object Spawner {
  def apply(children: Map[String, Behavior[String]], keep: Boolean, done: ActorRef[String]): Behavior[String] =
    Behaviors.receive { (context, _) =>
      val all = children.map { case (name, behavior) => context.spawn(behavior, name) }
      done ! "spawned"
      if (keep) forwardTo(all) else Behaviors.ignore
    }

  private def forwardTo(all: Iterable[ActorRef[String]]): Behavior[String] = Behaviors.receiveMessage { message =>
    all.foreach(_ ! message)
    Behaviors.same
  }
}

object Signals {
  @volatile var guardsRun = 0

  private def guard = {
    guardsRun += 1
    false
  }

  private def idle = Behaviors.receiveMessage[String](_ => Behaviors.same)

  private def persistent(id: String) =
    EventSourcedBehavior[String, String, String](PersistenceId.ofUniqueId(id), "", (_, _) => Effect.none, _ + _)

  private class Plain(context: ActorContext[String]) extends AbstractBehavior[String](context) {
    override def onMessage(message: String): Behavior[String] = this
  }

  private class Watching(context: ActorContext[String]) extends Plain(context) {
    override def onSignal: PartialFunction[Signal, Behavior[String]] = {
      case Terminated(_) | PreRestart => this
    }
  }

  private class Mourning(context: ActorContext[String]) extends Watching(context) {
    override def onSignal: PartialFunction[Signal, Behavior[String]] = super.onSignal.orElse { case PostStop => this }
  }

  val deaf: Map[String, Behavior[String]] = Map(
    "none" -> idle,
    "terminated" -> idle.receiveSignal { case (context, Terminated(ref)) if ref != context.self => Behaviors.same },
    "several" -> idle.receiveSignal {
      case (_, ChildFailed(_, _))         => Behaviors.same
      case (_, PreRestart)                => Behaviors.same
      case (_, _: MessageAdaptionFailure) => Behaviors.same
    },
    "class" -> Behaviors.setup(new Plain(_)),
    "watching" -> Behaviors.setup(new Watching(_)),
    "recovered" -> persistent("deaf").receiveSignal { case (state, RecoveryCompleted) => require(state.isEmpty) })

  val hearing: Map[String, Behavior[String]] = Map(
    "named" -> idle.receiveSignal { case (_, PostStop) => Behaviors.same },
    "typed" -> idle.receiveSignal { case (_, _: PostStop) => Behaviors.same },
    "any" -> idle.receiveSignal { case _ => Behaviors.same },
    "last" -> idle.receiveSignal {
      case (_, Terminated(_)) => Behaviors.same
      case (_, _)             => Behaviors.same
    },
    "either" -> idle.receiveSignal { case (_, PreRestart | PostStop) => Behaviors.same },
    "guarded" -> idle.receiveSignal { case (_, _) if guard => Behaviors.same },
    "product" -> idle.receiveSignal { case (_, _: Product) => Behaviors.same },
    "mourning" -> Behaviors.setup(new Mourning(_)),
    "persistent" -> persistent("hearing").receiveSignal { case (_, PostStop) => () })
}

object NeverLooks {
  def apply(): Behavior[String] = Behaviors.setup { context =>
    context.spawn(Behaviors.ignore[Int], "child")
    Behaviors.ignore
  }
}

object ByName {
  def apply(): Behavior[String] = Behaviors.setup { context =>
    context.spawn(Behaviors.ignore[Int], "child")
    Behaviors.receiveMessagePartial { case name if context.child(name).isEmpty => Behaviors.stopped }
  }
}

object ByList {
  implicit class Family(private val context: ActorContext[String]) extends AnyVal {
    def stopAll(): Unit = for (child <- context.children) context.stop(child)
  }

  def apply(): Behavior[String] = Behaviors.setup { context =>
    context.spawn(Behaviors.ignore[Int], "child")
    Behaviors.receiveMessage { _ =>
      context.stopAll()
      Behaviors.same
    }
  }
}

trait Finding {
  def context: ActorContext[String]

  def has(name: String): Boolean = context.child(name).isDefined
}

object ByTrait {
  def apply(): Behavior[String] = Behaviors.setup(new ByTrait(_))
}

class ByTrait(override val context: ActorContext[String]) extends AbstractBehavior[String](context) with Finding {
  context.spawn(Behaviors.ignore[Int], "child")

  override def onMessage(name: String): Behavior[String] = if (has(name)) this else Behaviors.stopped
}

object Holder {
  val Places = List("var", "lazy", "map", "buffer", "by-name", "either")

  def apply(echoes: ActorRef[String]): Behavior[String] = DRL.setup(Behaviors.setup[String] { plain =>
    val context = DRL.context(plain)
    def child(name: String): Refob[String] = context.spawn(Behaviors.receiveMessage[String] { message =>
      echoes ! message
      Behaviors.same
    }, name)
    def deferred(refob: => Refob[String]) = () => refob

    var variable = Option(child("var"))
    lazy val late = child("lazy")
    val map = Map(1 -> Vector(child("map")))
    val buffer = mutable.ArrayBuffer(child("buffer"))
    val named = child("by-name")
    val thunk = deferred(named)
    val either: Either[Int, Refob[String]] = Right(child("either"))
    Behaviors.receiveMessage {
      case "drop" =>
        variable = None
        Behaviors.ignore
      case message =>
        (variable.toList ++ List(late, thunk()) ++ map(1) ++ buffer ++ either.toOption).foreach(_.tell(message))
        Behaviors.same
    }
  })
}
